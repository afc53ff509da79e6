package dev.rawreel.mutation;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.pitest.classpath.ClassloaderByteArraySource;
import org.pitest.mutationtest.build.InterceptorParameters;
import org.pitest.mutationtest.build.InterceptorType;
import org.pitest.mutationtest.build.ProjectMutationInterceptor;
import org.pitest.mutationtest.build.ProjectMutationInterceptorFactory;
import org.pitest.mutationtest.config.PluginServices;
import org.pitest.mutationtest.config.ReportOptions;
import org.pitest.mutationtest.config.ServicesFromClassLoader;
import org.pitest.mutationtest.engine.MutationDetails;
import org.pitest.mutationtest.engine.gregor.GregorMutater;
import org.pitest.mutationtest.engine.gregor.config.Mutator;
import org.pitest.mutationtest.tooling.EntryPoint;
import org.pitest.plugin.Feature;
import org.pitest.testapi.TestGroupConfig;
import org.pitest.util.Verbosity;

/**
 * Has PIT list its default mutants, each with the tests that reach it, and takes them away before it runs them. PIT
 * would run all those tests once more for each mutated class, which for a sample is nearly each mutant.
 */
final class Mutants implements ProjectMutationInterceptorFactory, ProjectMutationInterceptor {
    private final List<MutationDetails> found = new ArrayList<>();

    private Mutants() {}

    static List<MutationDetails> find(Path build, List<String> classGlobs, Predicate<String> isTest) {
        ReportOptions options = new ReportOptions();
        options.setClassPathElements(
                List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
        options.setCodePaths(List.of(build.resolve("classes").toString()));
        options.setSourceDirs(List.of());
        options.setReportDir(build.resolve("pit").toString());
        options.setTargetClasses(classGlobs);
        options.setTargetTests(List.of(isTest));
        options.setGroupConfig(TestGroupConfig.emptyConfig());
        options.addChildJVMArgs(Trial.JAVA_OPTIONS);
        options.setDetectInlinedCode(true);
        options.setFailWhenNoMutations(false);
        options.setVerbosity(Verbosity.QUIET);
        options.setInputEncoding(StandardCharsets.UTF_8);
        options.setOutputEncoding(StandardCharsets.UTF_8);
        Mutants mutants = new Mutants();
        PluginServices plugins = new PluginServices(new ServicesFromClassLoader(Mutants.class.getClassLoader())) {
            @Override
            public List<ProjectMutationInterceptorFactory> findProjectFilters() {
                return List.of(mutants);
            }
        };
        new EntryPoint()
                .execute(new File("."), options, plugins, Map.of())
                .getError()
                .ifPresent(error -> {
                    throw new IllegalStateException(error);
                });
        return mutants.found;
    }

    static byte[] classFile(MutationDetails mutant) {
        return new GregorMutater(ClassloaderByteArraySource.fromContext(), method -> true, Mutator.newDefaults())
                .getMutation(mutant.getId())
                .getBytes();
    }

    @Override
    public Collection<MutationDetails> intercept(Collection<MutationDetails> all) {
        found.addAll(all);
        return List.of();
    }

    @Override
    public InterceptorType type() {
        return InterceptorType.FILTER;
    }

    @Override
    public ProjectMutationInterceptor createInterceptor(InterceptorParameters parameters) {
        return this;
    }

    @Override
    public Feature provides() {
        return Feature.named("collect").withOnByDefault(true).withDescription(description());
    }

    @Override
    public String description() {
        return "Collects the mutants";
    }
}
