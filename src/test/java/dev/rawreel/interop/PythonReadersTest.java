package dev.rawreel.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rawreel.model.SampleType;
import dev.rawreel.testing.Catalog;
import dev.rawreel.testing.Run;
import dev.rawreel.testing.Tools;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** HyperSpy, astropy and tifffile read what we write, and we read what tifffile writes. */
class PythonReadersTest {

    private static final String DIGEST = """
            import sys, hashlib, numpy
            def digest(array):
                return hashlib.sha256(numpy.ascontiguousarray(array, array.dtype.newbyteorder('<')).tobytes()).hexdigest()
            """;

    private static final String ASTROPY = DIGEST + """
            from astropy.io import fits
            for name in sys.argv[1:]:
                with fits.open(name) as file:
                    file.verify('exception')
                    data = file[0].data
                    last = file['FRAMES'].data['DATE_OBS'][-1] if len(file) > 1 else file[0].header['DATE-OBS']
                    print(digest(numpy.moveaxis(data, -3, -1) if file[0].header.get('CTYPE3') == 'RGB' else data), last + 'Z')
            """;

    private static final String TIFFFILE = DIGEST + """
            import tifffile
            for name in sys.argv[1:]:
                with tifffile.TiffFile(name) as file:
                    print(digest(numpy.stack([page.asarray() for page in file.pages])), file.pages[-1].description.split('\\ntime=')[1].split()[0])
            """;

    @TempDir
    Path folder;

    @Test
    void hyperSpyReadsOurEsd() throws Exception {
        List<Path> files = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (SampleType type : SampleType.values()) {
            for (String size : List.of("7x4", "9")) {
                Path file = folder.resolve(type + "-" + size + ".ser");
                Run.ok(
                        "generate --to esd --pattern noise --frames 3 --esd-version",
                        files.size() % 3 == 0 ? "0x0220" : "0x0210",
                        "--size",
                        size,
                        "--sample-type",
                        type,
                        file);
                files.add(file);
                expected.add(Run.hash(file) + " " + type + (size.contains("x") ? " (3, 4, 7)" : " (3, 9)"));
            }
        }
        assertThat(Tools.python(folder, "hyperspy", DIGEST + """
                import hyperspy.api
                for name in sys.argv[1:]:
                    data = hyperspy.api.load(name).data
                    print(digest(data), data.dtype.name, data.shape)
                """, files.toArray()))
                .isEqualTo(expected);
    }

    @Test
    void weUnpackAndScaleFitsAsAstropyDoes() throws Exception {
        List<String> lines = Tools.python(folder, "astropy", DIGEST + """
                from astropy.io import fits
                noise = numpy.random.default_rng(1).random((2, 32, 48))
                images = [fits.CompImageHDU((noise * 200).astype(kind), compression_type=method, quantize_method=-1)
                          for kind in ('u1', 'i2', 'u2', 'i4', 'f4') for method in ('RICE_1', 'GZIP_2')]
                for kind in ('int16', 'int32'):
                    images.append(fits.ImageHDU(noise * 7))
                    images[-1].scale(kind, bscale=0.001, bzero=3)
                for number, image in enumerate(images):
                    image.writeto('%d.fits' % number)
                    print(digest(fits.getdata('%d.fits' % number)))
                """);
        assertThat(IntStream.range(0, 12).mapToObj(number -> Run.hash(folder.resolve(number + ".fits"))))
                .containsExactlyElementsOf(lines);
    }

    @Test
    void astropyAndTifffileReadEveryTypeAndLayout() throws Exception {
        List<Path> sources = new ArrayList<>();
        for (SampleType type : EnumSet.range(SampleType.UINT8, SampleType.FLOAT64)) {
            for (String options : List.of(
                    "--frames 3 --size 5x4",
                    "--frames 2 --size 3x7 --color rgb",
                    "--frames 1 --size 5x4 --color rggb",
                    "--frames 1 --size 9")) {
                sources.add(folder.resolve(sources.size() + ".source"));
                Run.ok(
                        "generate --to tiff --pattern extremes --sample-type",
                        type,
                        options,
                        sources.get(sources.size() - 1));
            }
        }
        assertExportsAreRead(sources);
    }

    @Test
    void astropyAndTifffileReadOurExportsOfRealFiles() throws Exception {
        assertExportsAreRead(Catalog.corpus().stream().map(Catalog::path).toList());
    }

    @Test
    void whateverTifffileWritesIsReadExactlyOrRefused() throws Exception {
        List<String> lines = Tools.python(folder, "tifffile", DIGEST + """
                import itertools, tifffile
                random = numpy.random.default_rng(1)
                types = 'u1 u2 u4 i1 i2 i4 f4 f8 c8'.split()
                ways = [{}, {'compression': 'zlib'}, {'compression': 'zlib', 'predictor': True}, {'tile': (16, 16)}, {'rowsperstrip': 3}, {'bigtiff': True, 'compression': 'zlib'}]
                for index, (kind, way, order, color) in enumerate(itertools.product(types, ways, '<>', ['minisblack', 'contig', 'separate'])):
                    if 'predictor' in way and kind[0] in 'fc':
                        continue
                    data = (random.normal(size=(19, 21) if color == 'minisblack' else (19, 21, 3)) * 2e9).astype('i8').astype(kind)
                    layout = {'photometric': color} if color == 'minisblack' else {'photometric': 'rgb', 'planarconfig': color}
                    tifffile.imwrite(f'{index}.tif', numpy.moveaxis(data, 2, 0) if color == 'separate' else data, byteorder=order, **layout, **way)
                    print(f'{index}.tif', digest(data), kind, order, color, way)
                """);
        List<String> wrong = new ArrayList<>();
        for (String line : lines) {
            String[] words = line.split(" ");
            Run run = Run.rawreel("hash", folder.resolve(words[0]));
            boolean mustRead = words[2].matches("u1|u2")
                    || (!words[4].equals("separate") && line.matches(".*(\\{}|rowsperstrip.*)"));
            if (run.exit() == 0 ? !run.out().startsWith(words[1]) : run.exit() != 4 || mustRead) {
                wrong.add(line.substring(line.indexOf(words[2] + " " + words[3])) + " " + run.err());
            }
        }
        assertThat(lines).hasSizeGreaterThan(300);
        assertThat(wrong).isEmpty();
    }

    private void assertExportsAreRead(List<Path> sources) throws Exception {
        for (String extension : List.of("fits", "tif")) {
            List<Path> exports = new ArrayList<>();
            List<String> expected = new ArrayList<>();
            for (Path source : sources) {
                Path export = folder.resolve(exports.size() + "." + extension);
                Run.ok(
                        "convert",
                        source,
                        export,
                        extension.equals("tif") && exports.size() % 2 == 0 ? "--tiff-version=big" : "-q");
                exports.add(export);
                expected.add(Run.hash(source) + " " + Run.info(source).get("lastTime"));
            }
            List<String> read = Tools.python(
                    folder,
                    extension.equals("fits") ? "astropy" : "tifffile",
                    extension.equals("fits") ? ASTROPY : TIFFFILE,
                    exports.toArray());
            assertThat(read.stream().map(line -> line.substring(0, 65) + Instant.parse(line.substring(65))))
                    .containsExactlyElementsOf(expected);
            if (extension.equals("fits")) {
                Run check = Tools.run(
                        folder,
                        "fitsverify -q -e",
                        exports.stream()
                                .map(file -> file.getFileName().toString())
                                .collect(Collectors.joining(" ")));
                assertThat(check.out().lines())
                        .hasSameSizeAs(exports)
                        .allMatch(line -> line.startsWith("verification OK"));
            }
        }
    }
}
