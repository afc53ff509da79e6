package dev.rawreel.format.fits;

import dev.rawreel.format.FormatContract;
import dev.rawreel.format.Scans;
import dev.rawreel.model.MetadataKey;
import dev.rawreel.testing.Reel;

class FitsContractTest extends FormatContract {
    FitsContractTest() {
        super(new FitsFormat());
    }

    /** A cube has one calibration, and only a full scan has its shape. */
    @Override
    protected Reel withinLimits(Reel reel) {
        Reel same = reel.withInfos(
                i -> reel.info(i).withCalibration(reel.info(0).calibration().orElse(null)));
        return Scans.filledAxes(same.source()).isEmpty()
                ? new Reel(same.frames(), same.metadata().with(MetadataKey.SERIES_AXES, null))
                : same;
    }
}
