package dev.rawreel.testing;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.Arbitrary;

/** A generated recording with an encoding that holds it. */
public record Specimen(Storage storage, Reel reel) {

    public static Arbitrary<Specimen> in(Arbitrary<Storage> storages) {
        return storages.flatMap(
                storage -> Reels.heldBy(storage.holds(), storage.encoding()).map(reel -> new Specimen(storage, reel)));
    }

    /** Each size in turn, in any format of many frames. */
    public static Arbitrary<Specimen> sized(List<Extent> extents) {
        return Deck.of(extents)
                .flatMap(extent -> Storage.byFormat(Storage.ALL.stream()
                                .filter(storage -> storage.holdsManyFrames() && extent.suits(storage))
                                .toList())
                        .flatMap(storage -> Reels.sized(storage.holds(), storage.encoding(), extent)
                                .map(reel -> new Specimen(storage, reel))));
    }

    public boolean isUniform() {
        return reel.source().isUniform();
    }

    public Stored write() throws IOException {
        return Stored.write(reel, storage.lossy());
    }
}
