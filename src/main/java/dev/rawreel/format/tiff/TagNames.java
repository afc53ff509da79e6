package dev.rawreel.format.tiff;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What tags are called. The names are keys in the JSON of released versions, so their spelling stays. */
final class TagNames {
    private static final String LIST = """
            254=SubfileType 256=ImageWidth 257=ImageHeight 258=BitsPerSample 259=Compression
            262=PhotometricInterpretation 266=FillOrder 269=DocumentName 270=ImageDescription 271=Make 272=Model
            273=StripOffsets 274=Orientation 277=SamplesPerPixel 278=RowsPerStrip 279=StripByteCounts 282=XResolution
            283=YResolution 284=PlanarConfiguration 285=PageName 296=ResolutionUnit 297=PageNumber 305=Software
            306=DateTime 315=Artist 316=HostComputer 317=Predictor 320=ColorMap 322=TileWidth 323=TileHeight
            324=TileOffsets 325=TileByteCounts 330=SubIFD 332=InkSet 333=InkNames 338=ExtraSamples 339=SampleFormat
            347=JPEGTables 513=JPEGInterchangeFormat 514=JPEGInterchangeFormatLength 529=YCbCrCoefficients
            530=YCbCrSubSampling 531=YCbCrPositioning 532=ReferenceBlackWhite 700=XMP 33432=Copyright
            33434=ExposureTime 33437=FNUmber 33723=IPTC 34377=Adobe 34665=EXIF 34675=ICCProfile 34850=ExposureProgram
            34853=GPS 34855=ISOSpeedRatings 36864=ExifVersion 36867=DateTimeOriginal 36868=DateTimeDigitized
            37121=ComponentsConfiguration 37122=CompressedBitsPerPixel 37377=ShutterSpeedValue 37378=ApertureValue
            37379=BrightnessValue 37380=ExposureBiasValue 37381=MaxApertureValue 37382=SubjectDistance
            37383=MeteringMode 37384=LightSource 37385=Flash 37386=FocalLength 37393=ImageNumber 37500=MakerNote
            37510=UserComment 37724=ImageSourceData 40960=FlashpixVersion 40961=ColorSpace 40962=PixelXDimension
            40963=PixelYDimension 40965=Interoperability 41495=SensingMethod 41728=FileSource 41729=SceneType
            41730=CFAPattern 41985=CustomRendered 41986=ExposureMode 41987=WhiteBalance 41988=DigitalZoomRatio
            41989=FocalLengthIn35mmFilm 41990=SceneCaptureType 41991=GainControl 41992=Contrast 41993=Saturation
            41994=Sharpness 42016=ImageUniqueID
            """;

    private static final Map<Integer, String> NAMES = Stream.of(LIST.split("\\s", 0))
            .map(pair -> pair.split("=", 2))
            .collect(Collectors.toUnmodifiableMap(pair -> Integer.valueOf(pair[0]), pair -> pair[1]));

    static final String AXIS_OFFSET = "AxisOffset";

    private TagNames() {}

    static String of(int tag) {
        return StackScale.isOrigin(tag)
                ? (tag == StackScale.ORIGINS ? "X" : "Y") + AXIS_OFFSET
                : NAMES.getOrDefault(tag, "Tag" + tag);
    }
}
