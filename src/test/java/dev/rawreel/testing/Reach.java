package dev.rawreel.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Collection;
import java.util.List;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Fails a property whose generator no longer reaches a class of case. */
public final class Reach implements AroundPropertyHook {

    private static final int USUAL_TRIES = 200;
    private static final int TRIES = Integer.getInteger("jqwik.tries.default", USUAL_TRIES);

    /** Whether the run was told to try more than usual. */
    public static final boolean SOAKING = TRIES > USUAL_TRIES;

    /** Has a class's own numbers of tries rise and fall with {@code -Djqwik.tries.default}. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @Inherited
    @AddLifecycleHook(value = Reach.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
    @PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
    @StatisticsReport(onFailureOnly = true)
    public @interface Checked {}

    /** Counts this try's value. Each of the wanted ones must come up, unless the run was told to try less. */
    public static void each(String label, Object value, Collection<?> wanted) {
        Statistics.label(label).collect(value);
        if (TRIES >= USUAL_TRIES) {
            Statistics.label(label).coverage(coverage -> {
                for (Object one : wanted) {
                    coverage.check(one).count(count -> count > 0);
                }
            });
        }
    }

    public static void both(String label, boolean value) {
        each(label, value, List.of(false, true));
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
            throws Throwable {
        context.attributes()
                .tries()
                .ifPresent(own -> context.attributes().setTries(Math.max(1, own * TRIES / USUAL_TRIES)));
        return property.execute();
    }
}
