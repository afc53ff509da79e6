package dev.rawreel.check;

import dev.rawreel.model.FrameShape;
import dev.rawreel.model.SampleType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;

/** The ways to give a sample in its place but with the wrong value, type or byte order. */
final class WrongValues {

    /** How a number is stored. A complex sample is two. */
    private record Word(int bytes, boolean floating) {

        static Word of(SampleType type) {
            return new Word(type.isComplex() ? type.bytes() / 2 : type.bytes(), !type.isInteger());
        }

        int bits() {
            return bytes * Byte.SIZE;
        }

        long read(byte[] from, int index) {
            long value = 0;
            for (int i = bytes - 1; i >= 0; i--) {
                value = value << Byte.SIZE | Byte.toUnsignedLong(from[index * bytes + i]);
            }
            return value;
        }

        void write(byte[] to, int index, long value) {
            for (int i = 0; i < bytes; i++) {
                to[index * bytes + i] = (byte) (value >> (i * Byte.SIZE));
            }
        }

        long signed(long value) {
            return value << (Long.SIZE - bits()) >> (Long.SIZE - bits());
        }

        double toReal(long value) {
            return bytes == Float.BYTES ? Float.intBitsToFloat((int) value) : Double.longBitsToDouble(value);
        }

        long fromReal(double value) {
            return bytes == Float.BYTES ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value);
        }
    }

    private record Step(List<String> mistakes, LongUnaryOperator change) {

        static final Step NONE = new Step(List.of(), value -> value);

        Step(String mistake, LongUnaryOperator change) {
            this(List.of(mistake), change);
        }

        Step then(Step next) {
            return new Step(
                    Stream.concat(mistakes.stream(), next.mistakes.stream()).toList(), change.andThen(next.change));
        }
    }

    private static final List<Word> WORDS = List.of(
            new Word(1, false),
            new Word(2, false),
            new Word(4, false),
            new Word(8, false),
            new Word(4, true),
            new Word(8, true));

    private final FrameShape shape;
    private final Word own;

    WrongValues(FrameShape shape) {
        this.shape = shape;
        own = Word.of(shape.sampleType());
    }

    /** Every combination, the right way included. */
    List<Misreading> all() {
        List<Misreading> all = new ArrayList<>();
        for (Word given : WORDS) {
            if (own.floating() && !given.floating()) {
                continue;
            }
            Step swap = new Step("bytes swapped", value -> Long.reverseBytes(value) >>> (Long.SIZE - given.bits()));
            for (Step change : changes(given)) {
                Step converted = change.then(conversion(given));
                all.add(misreading(converted, given));
                if (given.bytes() > 1) {
                    all.add(misreading(converted.then(swap), given));
                }
            }
        }
        return all;
    }

    /** The constant that would turn the first sample into the output's first, as a pedestal or a black level does. */
    List<Misreading> offsetTo(Raster first, byte[] output) {
        if (own.floating() || output.length < own.bytes()) {
            return List.of();
        }
        long excess = own.signed(own.read(output, 0) - own.read(first.bytes(), 0));
        String words = excess == -(1L << (own.bits() - 1))
                ? "top bit inverted, as between signed and unsigned"
                : "every value " + Math.abs(excess) + (excess > 0 ? " too high" : " too low");
        return excess == 0 ? List.of() : List.of(misreading(new Step(words, value -> value + excess), own));
    }

    private List<Step> changes(Word given) {
        if (own.floating()) {
            return List.of(Step.NONE);
        }
        boolean unsigned = shape.sampleType().isUnsigned();
        Step value = unsigned ? Step.NONE : new Step(List.of(), own::signed);
        List<Step> changes = new ArrayList<>();
        shifts(shape.bitDepth(), given).forEach(shift -> changes.add(value.then(shift)));

        if (given.floating() || given.bytes() > own.bytes()) {
            changes.add(
                    unsigned
                            ? new Step("unsigned samples taken as signed", own::signed)
                            : new Step("signed samples taken as unsigned", same -> same));
        }
        return changes;
    }

    private static List<Step> shifts(int depth, Word given) {
        List<Step> shifts = new ArrayList<>(List.of(Step.NONE));
        if (given.floating() || given.bytes() == Long.BYTES) {
            return shifts;
        }
        int room = given.bits() - depth;
        for (int bits = 1; bits < given.bits() || bits < depth; bits++) {
            int by = bits;
            if (by < given.bits() && (by <= Byte.SIZE || by == room)) {
                shifts.add(new Step("bits shifted left by " + by, value -> value << by));
            }
            if (by < depth && (by <= Byte.SIZE || by == -room)) {
                shifts.add(new Step("bits shifted right by " + by, value -> value >> by));
            }
        }
        if (room > 0 && room <= depth) {
            shifts.add(new Step(
                    "bits shifted left by " + room + " with the top ones repeated below",
                    value -> value << room | value >> (depth - room)));
        }
        return shifts;
    }

    private Step conversion(Word given) {
        if (given.equals(own)) {
            return Step.NONE;
        }
        String verb =
                given.floating() != own.floating() ? "converted" : given.bytes() > own.bytes() ? "widened" : "narrowed";
        return new Step(
                "samples " + verb + " to " + given.bits() + (given.floating() ? "-bit floats" : "-bit integers"),
                value ->
                        given.floating() ? given.fromReal(own.floating() ? own.toReal(value) : (double) value) : value);
    }

    private Misreading misreading(Step step, Word given) {
        return new Misreading(step.mistakes(), frame -> {
            int count = frame.size() / own.bytes();
            byte[] changed = new byte[count * given.bytes()];
            for (int i = 0; i < count; i++) {
                given.write(changed, i, step.change().applyAsLong(own.read(frame.bytes(), i)));
            }
            return frame.with(changed);
        });
    }
}
