package dev.rawreel.format.fits;

import dev.rawreel.format.Derivation;
import dev.rawreel.format.Findings;
import dev.rawreel.format.Redating;
import dev.rawreel.model.FrameShape;
import dev.rawreel.model.Warning;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The cards of an original that stay as they are, or are brought up to date. Those that an edit makes false are left out. */
final class KeptCards {
    /** What ties pixels to the sky or the sensor, in any of the alternative descriptions. */
    private static final Pattern COORDINATES = Pattern.compile(
            "(CRPIX|CRVAL|CDELT|CROTA|CTYPE|CUNIT|CNAME|CD|PC|PV|PS|LTV|LTM|[AB]P?_)[\\d_]+[A-Z]?|[AB]P?_(ORDER|DMAX)|(WCSAXES|WCSNAME|LONPOLE|LATPOLE)[A-Z]?");

    private static final Pattern REFERENCE_PIXEL = Pattern.compile("(?:CRPIX|LTV)([12])[A-Z]?");

    /** A card that ties a description, named by the letter at its end, to columns or rows. */
    private static final Pattern PICTURE_AXIS = Pattern.compile(
            "(?:(?:CRPIX|CRVAL|CDELT|CROTA|CTYPE|CUNIT)[12]|(?:CD|PC)(?:\\d+_[12]|00\\d00[12]))([A-Z]?)");

    private static final Pattern FRAME_AXIS = Pattern.compile("[A-Z]+([3-9](_\\d+)?|\\d_[3-9])[A-Z]?");

    /** What names rows and columns in ways that we do not work out anew. */
    private static final Pattern PLACES =
            Pattern.compile("\\w*SEC\\d?|CNPIX[12]|[XY]ORGSUBF|[XY]OFFSET|BAYERPAT|[XY]BAYROFF|COLORTYP");

    private static final Pattern VALUES =
            Pattern.compile("BLANK|BUNIT|DATAM(IN|AX)|SATURATE|PEDESTAL|CBLACK|CWHITE|MIPS-F?(HI|LO)");

    /** Sidereal time, hour angle, airmass and places in the local sky. */
    private static final Pattern FOLLOWING_TIME = Pattern.compile(
            "(HIERARCH.*\\.)?((L[MA]?|G[MA]?)?ST|SIDTIME|HA|HOURANG|AIRM(ASS)?|AM(?=START|END)|SECZ|ZD|AZ|ALT|AZIMUTH|ELEVATIO|PARANG)[-_.]?(OBS|START|BEG|END|MID)?"
                    + "|(OBJCT|CENT|TEL)(ALT|AZ|HA)|(SUN|MOON)[-_]?(ALT|AZ|ANG|SEP|DIST|PH|EL).*|(HELIO|BARY)COR|VHELIO");

    private static final Pattern TIME_AXIS = Pattern.compile("(TIME|UTC|TAI|TT|TDB|MJD|JD)(-.*)?");

    private final List<Card> cards;

    KeptCards(ImageUnit image) {
        cards = new ArrayList<>(image.header().stored());
        cards.removeIf(card -> image.isStructure(card.keyword()));
    }

    List<Card> cards() {
        return cards;
    }

    boolean has(String keyword) {
        return cards.stream().anyMatch(card -> card.keyword().equals(keyword));
    }

    void remove(Collection<String> keywords) {
        cards.removeIf(card -> keywords.contains(card.keyword()));
    }

    void removeCoordinates() {
        remove(COORDINATES.asMatchPredicate());
    }

    /** Follows the edits that made frames of a shape from those of an image. */
    void follow(ImageUnit image, FrameShape shape, Derivation derivation, boolean sameFrames) {
        FrameShape before = image.shape();
        if (!derivation.keepsValues() || shape.sampleType() != before.sampleType()) {
            remove(VALUES.asMatchPredicate());
        }
        if (!sameFrames || shape.channels() != before.channels()) {
            remove(COORDINATES
                    .asMatchPredicate()
                    .and(FRAME_AXIS
                            .asMatchPredicate()
                            .or(keyword -> keyword.startsWith("WCSAXES")
                                    && image.header().integer(keyword, 0) > 2)));
        }
        if (derivation.keepsPlaces() && shape.width() == before.width() && shape.height() == before.height()) {
            return;
        }
        remove(PLACES.asMatchPredicate());
        if (derivation.wanders() || derivation.x().reversed() || derivation.y().reversed()) {
            remove(COORDINATES.asMatchPredicate());
        }
        int down = image.codec().bottomUp()
                ? shape.height() - before.height() - derivation.y().first()
                : derivation.y().first();
        stateDefaultReference(1, derivation.x().first());
        stateDefaultReference(2, down);
        cards.replaceAll(card -> {
            Matcher pixel = REFERENCE_PIXEL.matcher(card.keyword());
            if (!pixel.matches()) {
                return card;
            }
            int shift = pixel.group(1).equals("1") ? derivation.x().first() : down;
            return Card.number(card.value())
                    .map(place -> card.with(place + shift))
                    .orElse(card);
        });
    }

    /** Moves the cards that date the observation. Those that only follow from its time may have been measured, so they stay. */
    void follow(Redating redating, Findings findings) {
        if (!redating.changesTimes()) {
            return;
        }
        if (cards.stream()
                .anyMatch(card -> card.keyword().matches("CTYPE[3-9][A-Z]?")
                        && TIME_AXIS.matcher(card.value().toString()).matches())) {
            remove(COORDINATES.asMatchPredicate().and(FRAME_AXIS.asMatchPredicate()));
        }
        List<Card> moved =
                cards.stream().flatMap(card -> card.redated(redating).stream()).toList();
        cards.clear();
        cards.addAll(moved);
        List<String> following = cards.stream()
                .map(Card::keyword)
                .filter(FOLLOWING_TIME.asMatchPredicate())
                .distinct()
                .toList();
        if (!following.isEmpty()) {
            findings.warn(
                    Warning.Kind.NOTICE,
                    "the time has changed, but these cards that depend on it are kept as they were: "
                            + String.join(", ", following));
        }
    }

    /** Writes out the reference pixels that are 0 by default, so that they can move. */
    private void stateDefaultReference(int axis, int shift) {
        if (shift == 0) {
            return;
        }
        for (Card card : List.copyOf(cards)) {
            Matcher world = PICTURE_AXIS.matcher(card.keyword());
            if (world.matches()) {
                addZeroIfAbsent("CRPIX" + axis + world.group(1));
            } else if (card.keyword().matches("LTV[12]|LTM[12]_[12]")) {
                addZeroIfAbsent("LTV" + axis);
            }
        }
    }

    private void addZeroIfAbsent(String keyword) {
        if (!has(keyword)) {
            cards.add(Card.parse(CardSyntax.realCard(keyword, 0)));
        }
    }

    private void remove(Predicate<String> keyword) {
        cards.removeIf(card -> keyword.test(card.keyword()));
    }
}
