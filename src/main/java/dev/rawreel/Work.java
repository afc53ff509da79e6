package dev.rawreel;

import dev.rawreel.archive.tree.Shard;
import dev.rawreel.convert.Edits;
import dev.rawreel.convert.Target;
import dev.rawreel.convert.workflow.Request;
import dev.rawreel.io.job.Job;
import dev.rawreel.model.OptionKey;
import dev.rawreel.model.OptionKey.Syntax;
import dev.rawreel.model.OptionKey.Trait;
import dev.rawreel.model.Options;
import dev.rawreel.model.Progress;
import dev.rawreel.model.ReadOptions;
import dev.rawreel.model.Scan;
import dev.rawreel.model.Step;
import java.util.List;
import java.util.Map;

/**
 * Work that is being set up. Each method changes this object and returns it; it is not thread-safe.
 *
 * @param <W> the kind of work
 */
public abstract class Work<W extends Work<W>> {

    /** The option behind {@link #threads}. */
    public static final OptionKey<Integer> THREADS = OptionKey.of(
                    "threads N",
                    Syntax::integer,
                    "How many threads work. Default: the processors, up to 4.",
                    Trait.INCIDENTAL)
            .requiring(count -> count >= 1, "the number of threads must be at least 1");

    private static final OptionKey<Progress> PROGRESS = OptionKey.forPrograms("progress", Trait.INCIDENTAL);

    Options options;

    Work(Options options) {
        this.options = options;
    }

    /**
     * {@return this, with more options, as if their methods had been called} Those of other kinds of work are ignored.
     *
     * @param more their values
     * @throws IllegalArgumentException if they do not go together
     */
    public W with(Options more) {
        return take(options.withAll(more));
    }

    /**
     * {@return this, set to work on so many threads} The result does not depend on it.
     *
     * @param count at least 1; by default the number of processors, up to 4
     */
    public W threads(int count) {
        return with(THREADS, count);
    }

    /**
     * {@return this, set to tell its progress to a listener, which can cancel it}
     *
     * @param listener the listener
     */
    public W progress(Progress listener) {
        return with(PROGRESS, listener);
    }

    <T> W with(OptionKey<T> key, T value) {
        return take(options.with(key, value));
    }

    W withReading(Options reading) {
        return take(options.without(ReadOptions.ALL).withAll(reading.only(ReadOptions.ALL::contains)));
    }

    /** Refuses options that do not go together. */
    void check(Options all) {}

    @SuppressWarnings("unchecked") // Each subclass gives itself as W.
    private W take(Options all) {
        check(all);
        options = all;
        return (W) this;
    }

    Options readOptions() {
        return options.only(ReadOptions.ALL::contains);
    }

    Job job() {
        return new Job(
                options.get(THREADS).orElse(Job.withDefaults().threads()),
                options.get(PROGRESS).orElse(Progress.NONE));
    }

    /**
     * Work on a tree of files.
     *
     * @param <W> the kind of work
     */
    public abstract static class OnTree<W extends OnTree<W>> extends Work<W> {
        private static final OptionKey<Shard> PART = OptionKey.of(
                        "shard I/N",
                        Shard::parse,
                        "Do only the I-th of N parts of the tree, counted from 0 or from 1.",
                        Trait.INCIDENTAL)
                .byDefault(Shard.WHOLE);

        /** The option behind {@link #shard}. */
        public static final OptionKey<?> SHARD = PART;

        OnTree(Options options) {
            super(options);
        }

        /**
         * {@return this, set to take only a part of the tree} Which files belong to it follows from their names alone, and the parts may run at the same time.
         *
         * @param index the part, counted from 0 or from 1
         * @param count the number of parts
         */
        public W shard(int index, int count) {
            return with(PART, Shard.of(index, count));
        }

        Shard part() {
            return options.valueOf(PART);
        }
    }

    /**
     * Work that writes a recording.
     *
     * @param <W> the kind of work
     */
    public abstract static class Writing<W extends Writing<W>> extends Work<W> {

        /** The option behind {@link #format}, which takes a format's name. */
        public static final OptionKey<String> FORMAT = Target.FORMAT;

        /** The option behind {@link #encoding}. */
        public static final OptionKey<String> ENCODING = Target.ENCODING;

        /** The option behind every {@code overwrite} method. */
        public static final OptionKey<Boolean> FORCE = Request.FORCE;

        /** The options behind {@link #field}, {@link #scan} and {@link #scale}. */
        public static final List<OptionKey<?>> DESCRIBING =
                List.of(Target.FIELD, Edits.SCAN, Edits.SCAN_STEP, Edits.SCALE);

        Writing(Options options) {
            super(options);
        }

        @Override
        void check(Options all) {
            Edits.check(all);
        }

        /**
         * {@return this, set to write a format} It otherwise follows the output's extension.
         *
         * @param type the format
         */
        public W format(FileFormat type) {
            return with(FORMAT, type.name());
        }

        /**
         * {@return this, set to write a pixel encoding} It otherwise is the source's within one format and uncompressed in another.
         *
         * @param name one of those that {@link FileFormat#encodings} lists
         */
        public W encoding(String name) {
            return with(ENCODING, name);
        }

        /**
         * {@return this, set to use one of the target format's own options}
         *
         * @param name one of {@link FileFormat#options}, such as {@code seq-version}
         * @param value its value
         */
        public W option(String name, String value) {
            return with(Target.SETTING, Map.entry(name, value));
        }

        /**
         * {@return this, set to write a native field of the target format} It wins over the input's own value and over metadata that is set.
         *
         * @param name one of {@link FileFormat#fields}
         * @param value its value, which is checked when the work starts
         */
        public W field(String name, String value) {
            return with(Target.FIELD, Map.entry(name, value));
        }

        /**
         * {@return this, set to declare the frames a scan, row by row from the top}
         *
         * @param scan its size and step
         */
        public W scan(Scan scan) {
            return with(Edits.SCAN, scan);
        }

        /**
         * {@return this, set to give the frames a scale}
         *
         * @param step the size of a pixel, or of a spectrum's channel
         */
        public W scale(Step step) {
            return with(Edits.SCALE, step);
        }

        /** {@return this, set to replace an existing output; an input is never replaced} */
        public W overwrite() {
            return with(FORCE, true);
        }
    }
}
