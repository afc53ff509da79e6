package dev.rawreel.format.cine;

import dev.rawreel.format.header.Field;
import dev.rawreel.format.header.FieldRule;
import dev.rawreel.format.header.FieldRule.Control;
import dev.rawreel.format.header.FieldTable;
import dev.rawreel.io.Buffers;

/** Every field of the SETUP structure, up to software 804. New fields are only ever added at its end. */
final class SetupFields {

    static final int FULL_LENGTH = 10684;
    static final FieldTable TABLE = new FieldTable();

    /** Offset, type, name, and for an array its length. TEXTS is an array of texts: their size, then their number. */
    private static final String LAYOUT = """
            0 U16 FrameRate16
            2 U16 Shutter16
            4 U16 PostTrigger16
            6 U16 FrameDelay16
            8 U16 AspectRatio
            10 U16 Res7
            12 U16 Res8
            14 U8 Res9
            15 U8 Res10
            16 U8 Res11
            17 U8 TrigFrame
            18 U8 Res12
            19 TEXT DescriptionOld 121
            140 U16 Mark
            142 U16 Length
            144 U16 Res13
            146 U16 SigOption
            148 I16 BinChannels
            150 U8 SamplesPerImage
            151 TEXTS BinName 11 8
            239 U16 AnaOption
            241 I16 AnaChannels
            243 U8 Res6
            244 U8 AnaBoard
            245 I16 ChOption 8
            261 F32 AnaGain 8
            293 TEXTS AnaUnit 6 8
            341 TEXTS AnaName 11 8
            429 I32 lFirstImage
            433 U32 dwImageCount
            437 I16 nQFactor
            439 U16 wCineFileType
            441 TEXTS szCinePath 65 4
            701 U16 Res14
            703 U8 Res15
            704 U8 Res16
            705 U16 Res17
            707 F64 Res18
            715 F64 Res19
            723 U16 Res20
            725 I32 Res1
            729 I32 Res2
            733 I32 Res3
            737 U16 ImWidth
            739 U16 ImHeight
            741 U16 EDRShutter16
            743 U32 Serial
            747 I32 Saturation
            751 U8 Res5
            752 U32 AutoExposure
            756 U32 bFlipH
            760 U32 bFlipV
            764 U32 Grid
            768 U32 FrameRate
            772 U32 Shutter
            776 U32 EDRShutter
            780 U32 PostTrigger
            784 U32 FrameDelay
            788 U32 bEnableColor
            792 U32 CameraVersion
            796 U32 FirmwareVersion
            800 U32 SoftwareVersion
            804 I32 RecordingTimeZone
            808 U32 CFA
            812 I32 Bright
            816 I32 Contrast
            820 I32 Gamma
            824 U32 Res21
            828 U32 AutoExpLevel
            832 U32 AutoExpSpeed
            836 I32 AutoExpRect 4
            852 F32 WBGain 8
            884 I32 Rotate
            888 F32 WBView 2
            896 U32 RealBPP
            900 U32 Conv8Min
            904 U32 Conv8Max
            908 I32 FilterCode
            912 I32 FilterParam
            916 I32 UF 28
            1028 U32 BlackCalSVer
            1032 U32 WhiteCalSVer
            1036 U32 GrayCalSVer
            1040 U32 bStampTime
            1044 U32 SoundDest
            1048 U32 FRPSteps
            1052 I32 FRPImgNr 16
            1116 U32 FRPRate 16
            1180 U32 FRPExp 16
            1244 I32 MCCnt
            1248 F32 MCPercent 64
            1504 U32 CICalib
            1508 U32 CalibWidth
            1512 U32 CalibHeight
            1516 U32 CalibRate
            1520 U32 CalibExp
            1524 U32 CalibEDR
            1528 U32 CalibTemp
            1532 U32 HeadSerial 4
            1548 U32 RangeCode
            1552 U32 RangeSize
            1556 U32 Decimation
            1560 U32 MasterSerial
            1564 U32 Sensor
            1568 U32 ShutterNs
            1572 U32 EDRShutterNs
            1576 U32 FrameDelayNs
            1580 U32 ImPosXAcq
            1584 U32 ImPosYAcq
            1588 U32 ImWidthAcq
            1592 U32 ImHeightAcq
            1596 TEXT Description 4096
            5692 U32 RisingEdge
            5696 U32 FilterTime
            5700 U32 LongReady
            5704 U32 ShutterOff
            5708 U8 Res4 16
            5724 U32 bMetaWB
            5728 I32 Hue
            5732 I32 BlackLevel
            5736 I32 WhiteLevel
            5740 TEXT LensDescription 256
            5996 F32 LensAperture
            6000 F32 LensFocusDistance
            6004 F32 LensFocalLength
            6008 F32 fOffset
            6012 F32 fGain
            6016 F32 fSaturation
            6020 F32 fHue
            6024 F32 fGamma
            6028 F32 fGammaR
            6032 F32 fGammaB
            6036 F32 fFlare
            6040 F32 fPedestalR
            6044 F32 fPedestalG
            6048 F32 fPedestalB
            6052 F32 fChroma
            6056 TEXT ToneLabel 256
            6312 I32 TonePoints
            6316 F32 fTone 64
            6572 TEXT UserMatrixLabel 256
            6828 U32 EnableMatrices
            6832 F32 cmUser 9
            6868 U32 EnableCrop
            6872 I32 CropRect 4
            6888 U32 EnableResample
            6892 U32 ResampleWidth
            6896 U32 ResampleHeight
            6900 F32 fGain16_8
            6904 U32 FRPShape 16
            6968 U8 TrigTC 8
            6976 F32 fPbRate
            6980 F32 fTcRate
            6984 TEXT CineName 256
            7240 F32 fGainR
            7244 F32 fGainG
            7248 F32 fGainB
            7252 F32 cmCalib 9
            7288 F32 fWBTemp
            7292 F32 fWBCc
            7296 TEXT CalibrationInfo 1024
            8320 TEXT OpticalFilter 1024
            9344 TEXT GpsInfo 256
            9600 TEXT Uuid 256
            9856 TEXT CreatedBy 256
            10112 U32 RecBPP
            10116 U16 LowestFormatBPP
            10118 U16 LowestFormatQ
            10120 F32 fToe
            10124 U32 LogMode
            10128 TEXT CameraModel 256
            10384 U32 WBType
            10388 F32 fDecimation
            10392 U32 MagSerial
            10396 U32 CSSerial
            10400 F64 dFrameRate
            10408 U32 SensorMode
            10412 I32 UndecFirst
            10416 U32 SupportsBinning
            10420 U32 UvSensor
            10424 TEXT AnaDaqDescription 128
            10552 TEXT BinDaqDescription 128
            10680 U32 DaqOptions
            """;

    static {
        for (String line : LAYOUT.strip().split("\n", -1)) {
            String[] words = line.split(" ", -1);
            int offset = Integer.parseInt(words[0]);
            int count = words.length > 3 ? Integer.parseInt(words[3]) : 1;
            if (words[1].equals("TEXTS")) {
                for (int i = 0; i < Integer.parseInt(words[4]); i++) {
                    TABLE.add(offset + i * count, Field.Type.TEXT, words[2] + "[" + i + "]", count);
                }
            } else {
                TABLE.add(offset, Field.Type.valueOf(words[1]), words[2], count);
            }
        }
    }

    static {
        TABLE.layOut(Control.FORMAT, TABLE.get("Mark"), TABLE.get("Length"));
        TABLE.layOut(Control.SIZE, TABLE.get("ImWidth"), TABLE.get("ImHeight"));
        TABLE.layOut(Control.DEPTH, TABLE.get("RealBPP"));
        TABLE.rule(FieldRule.of(
                "TrigTC",
                "a time code as HH:MM:SS:FF",
                text -> TimeCodes.parse(text.strip())
                        .map(code ->
                                Buffers.toArray(Buffers.allocate(Integer.BYTES).putInt(code)))));
        TABLE.sameQuantity(1, "FrameRate16", "FrameRate", "dFrameRate");
        TABLE.sameQuantity(1, "PostTrigger16", "PostTrigger");
        TABLE.sameQuantity(1000, "Shutter16", "Shutter", "ShutterNs");
        TABLE.sameQuantity(1000, "EDRShutter16", "EDRShutter", "EDRShutterNs");
        TABLE.sameQuantity(1000, "FrameDelay16", "FrameDelay", "FrameDelayNs");
    }

    private SetupFields() {}
}
