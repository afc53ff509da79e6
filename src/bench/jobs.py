"""The benchmark's jobs, as shell commands. The runner fills in the words in braces."""

from typing import NamedTuple


class Input(NamedTuple):
    name: str
    frames: int
    command: str


class Job(NamedTuple):
    name: str
    input: Input
    command: str
    rivals: list
    # About how many times the size of its input it writes, at most.
    writes: float = 1.2
    on_disk: bool = False
    in_last_release: bool = True
    # What counts beside the input, when the bytes read are divided by the size of the files.
    reads_output: bool = False
    reads_bag: bool = False


def generated(name, frames, options, then=""):
    return Input(name, frames, "{rawreel} generate -q {input} --frames {frames} " + options + then)


# What a user would write for a version 5 SEQ: no times, no checks.
NUMPY_LOOP = """
import sys, numpy
with open(sys.argv[1], 'rb') as seq, open(sys.argv[2], 'wb') as ser:
    width, height, _, _, _, _, count, _, stride = numpy.fromfile(seq, '<u4', 9, offset=548).tolist()
    ser.write(b'LUCAM-RECORDER' + numpy.array([0, 0, 0, width, height, 16, count], '<i4').tobytes() + bytes(136))
    for frame in range(count):
        seq.seek(8192 + frame * stride)
        numpy.fromfile(seq, '<u2', width * height).tofile(ser)
"""

# ffmpeg reads the pictures of a JPEG SEQ only when they stand one after the other.
EXTRACT_JPEGS = """ && {python} -c "
import sys
with open(sys.argv[1], 'rb') as seq, open(sys.argv[1] + '.mjpeg', 'wb') as stream:
    seq.seek(1024)
    while length := int.from_bytes(seq.read(4), 'little'):
        stream.write(seq.read(length - 4))
        seq.seek(8, 1)
" {input}"""

HD = "--size 1920x1080 --pattern noise"
HD12 = HD + " --bit-depth 12"
TINY = "--size 32x32 --pattern noise --sample-type uint8"
PACKED = "--size 2048x1080 --pattern noise --encoding p10"

SEQ = generated("a.seq", 482, HD12)
PLANET = generated("a.seq", 482, "--size 1920x1080 --pattern planet --bit-depth 12")
NIGHT = generated("a.seq", 482, HD12, """ &&
    {rawreel} generate -q {input}.dark.ser --frames 20 --size 1920x1080 --pattern stars --bit-depth 12 &&
    {rawreel} generate -q {input}.flat.ser --frames 20 --seed 2 """ + HD12)
TINY_FRAMES = generated("a.seq", 500_000, TINY)
REPACK = " && {python} {repack} {input} "
PLAIN = " && {rawreel} convert -q {input} {input}.plain --to cine --encoding uncompressed"
P10 = generated("a.cine", 200, PACKED, REPACK + "{p10}")
DARK_P10 = generated("a.cine", 200, PACKED, REPACK + "dark")
SMALL_P10 = generated("a.cine", 15, PACKED, REPACK + "{p10}" + PLAIN)
BZIP2 = Input("a.cine.bz2", 300, "{rawreel} generate -q {input}.cine --frames {frames} --size 1280x800 --encoding p10 && "
              "{python} {repack} {input}.cine {p10} && {rawreel} convert -q {input}.cine {input} --encoding uncompressed")
TREE = Input("tree", 50, """mkdir -p {input}/notes && for n in 1 2 3 4; do
    {rawreel} generate -q {input}/$n.cine --frames {frames} --seed $n """ + PACKED + """ || exit; done &&
    {rawreel} generate -q {input}/a.seq --frames {frames} """ + HD12 + """ &&
    for n in $(seq 200); do echo $n >{input}/notes/$n.txt; done && {rawreel} archive -q {input} {input}.bag >/dev/null""")

CONVERT = "{rawreel} convert {input} {out}/"
TO_SER = CONVERT + "a.ser"
NORMALIZE = "{rawreel} normalize {input} {out}/a.cine"
FFMPEG = "ffmpeg -v error -i {input} -fps_mode passthrough -f rawvideo"
SHA256 = "openssl dgst -sha256"
CP = [("`cp`", "cp {input} {out}/a")]
READ_ALL = [("`rawreel hash`", "{today} hash {input}")]
JAVA = [("`java -version`", "{java} -version")]

# Neighbours share an input where they can.
JOBS = [
    Job("SEQ to SER", SEQ, TO_SER, CP + [("NumPy loop", "{python} -c {numpy} {input} {out}/a.ser")]),
    Job("SEQ to SER onto a disk", SEQ, TO_SER, [("`cp` and `sync`", "cp {input} {out}/a && sync {out}/a")], on_disk=True),
    Job("`--bit-depth 16`", SEQ, TO_SER + " --bit-depth 16", CP),
    Job("`--bit-depth 8`", SEQ, TO_SER + " --bit-depth 8", CP),
    Job("`--flip h`", SEQ, TO_SER + " --flip h", CP),
    Job("`--rescale`", SEQ, TO_SER + " --rescale", CP),
    Job("`--reversible`", SEQ, TO_SER + " --reversible",
        [("`cp` and `openssl dgst`", "cp {input} {out}/a && " + SHA256 + " {input} {out}/a")], reads_output=True),
    Job("A FITS file per frame", SEQ, CONVERT + "a%04d.fits", CP),
    Job("`info` on SEQ", SEQ, "{rawreel} info {input}", JAVA, writes=0),
    Job("Output to `.zst`", PLANET, TO_SER + ".zst", [("`zstd -T2`", "zstd -q -T2 {input} -o {out}/a.zst")]),
    Job("`--center 400x400 --best 25%`", PLANET, TO_SER + " --center 400x400 --best 25%", CP),
    Job("`prepare` with a dark and a flat", NIGHT, "{rawreel} prepare {input} {out}/night --dark {input}.dark.ser --flat {input}.flat.ser",
        [("`convert`", "{today} convert {input} {out}/a.ser")], in_last_release=False),
    Job("`--debayer`", generated("a.ser", 160, HD + " --color rggb --ser-flag spec"), TO_SER + " --debayer",
        [("ffmpeg", FFMPEG + " -pix_fmt rgb48le {out}/a.raw")], writes=3.2),
    Job("Colour JPEG SEQ to SER", generated("a.seq", 540, "--size 1280x960 --pattern planet --color rgb --encoding jpeg", EXTRACT_JPEGS),
        TO_SER, [("ffmpeg", "ffmpeg -v error -f mjpeg -i {input}.mjpeg -f rawvideo -pix_fmt rgb24 {out}/a.raw")], writes=20),
    Job("MSB-swapped SEQ to SER", generated("a.seq", 482, HD12 + " --encoding msb-swapped"), TO_SER, CP),
    Job("BGRx SEQ to SER", generated("a.seq", 241, HD + " --sample-type uint8 --encoding bgrx"), TO_SER, CP),
    Job("SER to CINE", generated("a.ser", 482, HD), CONVERT + "a.cine", CP),
    Job("32×32 SEQ to SER, version 5", TINY_FRAMES, TO_SER, CP),
    Job("`info` on 32×32 SEQ", TINY_FRAMES, "{rawreel} info {input}", JAVA, writes=0),
    Job("32×32 SEQ to SER, version 3", generated("a.seq", 500_000, TINY + " --seq-version 3"), TO_SER, CP),
    Job("A tiny file", generated("a.seq", 3, "--size 8x8"), TO_SER, JAVA),
    Job("P10 to uncompressed", P10, CONVERT + "a.cine --encoding uncompressed", [("ffmpeg", FFMPEG + " {out}/a.raw")], writes=3.2),
    Job("`normalize`", P10, NORMALIZE,
        [("ffmpeg and `openssl dgst`", FFMPEG + " {out}/a.raw && " + SHA256 + " {input} {out}/a.raw")], writes=2, reads_output=True),
    Job("`normalize`, dark footage", DARK_P10, NORMALIZE,
        [("ffmpeg and `openssl dgst`", FFMPEG + " {out}/a.raw && " + SHA256 + " {input} {out}/a.raw")], writes=2, reads_output=True),
    Job("`info` on a `.bz2`", BZIP2, "{rawreel} info {input}", READ_ALL, writes=0),
    Job("One frame of a `.bz2`", BZIP2, CONVERT + "a.tif --frames 15:16", READ_ALL, writes=0),
    Job("`normalize` to `.gz`", SMALL_P10, NORMALIZE + ".gz",
        [("`gzip` and `gzip -t`", "gzip <{input}.plain >{out}/a.gz && gzip -t {out}/a.gz")], reads_output=True),
    Job("`normalize` to `.bz2`", SMALL_P10, NORMALIZE + ".bz2",
        [("`bzip2 -9` and `bzip2 -t`", "bzip2 -9 <{input}.plain >{out}/a.bz2 && bzip2 -t {out}/a.bz2")], reads_output=True),
    Job("`normalize` to `.xz`", SMALL_P10, NORMALIZE + ".xz", [("`xz -T2 -6`", "xz -T2 -6 <{input}.plain >{out}/a.xz")], reads_output=True),
    Job("`archive`", TREE, "{rawreel} archive {input} {out}/bag",
        [("`cp` and `openssl dgst`", "cp -r {input}.bag {out} && find {input} {out} -type f -exec " + SHA256 + " {{}} +")],
        writes=4, reads_output=True),
    Job("`verify --against`", TREE, "{rawreel} verify {input}.bag --against {input}",
        [("`openssl dgst`", "find {input} {input}.bag -type f -exec " + SHA256 + " {{}} +")], writes=0, in_last_release=False, reads_bag=True),
]
