package tpb.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tpb.benchmark.internal.coco.CocoReader;
import tpb.benchmark.internal.coco.SourceWalker;
import tpb.optimizers.Optimizers;
import tpb.support.Shell;

class CocoFoldersTest {
  private static final Experiment SMALL =
      Experiment.of(Optimizers.tpb()).withDimensions("2").withFunctions("1,2").withInstances("1-3");
  private static final Runs RUNS = SMALL.run().runs().get(0);

  @TempDir Path temporary;
  private Path folder;
  private Path info;
  private Path dat;
  private Path tdat;

  @BeforeEach
  void write() {
    folder = temporary.resolve("my results");
    CocoFolders.write(RUNS, folder);
    info = folder.resolve("1-separable_1-separable_hyp.info");
    dat = folder.resolve("1-separable_1-separable/bbob-biobj_f01_d02_hyp.dat");
    tdat = folder.resolve("1-separable_1-separable/bbob-biobj_f01_d02_hyp.tdat");
  }

  @Test
  void writesCocosFormat() {
    assertThat(dat)
        .content()
        .startsWith(
            """
            %
            % index = 0, name = bbob_f001_i02_d02__bbob_f001_i04_d02
            % instance = 1, reference value = 8.333329238494520e-01
            % function evaluation | indicator value | target hit
            1\t5.91089021993073""")
        .contains("\t6.02559586074357");
    assertReadsWhole(folder);
  }

  @Test
  void readsTheVariationsOfPublishedData() throws IOException {
    edit(
        info,
        text ->
            text.replace("suite = 'bbob-biobj', ", "")
                .replace("TPB for", "B\u00e9zier")
                .replace("function =  2", "function =   2")
                .replace("\n", "\r\n")
                .strip());
    edit(dat, text -> text.replace("e-0", "e-00").replace("\n", "\r\n").strip());
    Files.writeString(tdat, Files.readString(tdat).replace("\n", "\r\n\r\n"), UTF_16);
    Files.writeString(
        dat.resolveSibling("bbob-biobj_f01_d40_hyp.dat"),
        "% instance = 1, reference value = 0.8\n0\t0.0e+00\t1.797693134862316e+308\n");
    Files.writeString(dat.resolveSibling("unrelated.dat"), "not ours");
    Files.write(folder.resolve("._" + info.getFileName()), new byte[] {0, 5, 22, 7});
    assertReadsWhole(folder);
  }

  @Test
  void readsArchivesWhateverTheyAreCalled() throws IOException {
    Path tgz = temporary.resolve("a.tgz");
    Shell.run("tar", "-czf", tgz, "-C", temporary, "./my results").succeeded();
    assertReadsWhole(tgz);
    Shell.run("tar", "-cf", temporary.resolve("unpacked.tgz"), "-C", folder, ".").succeeded();
    assertReadsWhole(temporary.resolve("unpacked.tgz"));
    assertReadsWhole(zip());
  }

  @Test
  void aDamagedArchiveIsRefused() throws IOException {
    Path tgz = temporary.resolve("a.tgz");
    Shell.run("tar", "-czf", tgz, "-C", folder, ".").succeeded();
    for (Path archive : List.of(tgz, zip())) {
      byte[] bytes = Files.readAllBytes(archive);
      for (int length : new int[] {bytes.length / 2, bytes.length - 3}) {
        Files.write(archive, Arrays.copyOf(bytes, length));
        assertRefused(archive, archive + " is truncated or damaged");
      }
    }
    assertRefused(info, "is not a folder, a .tgz or a .zip");
    assertRefused(temporary.resolve("nowhere"), "There is no folder or archive");
    assertRefused(Files.createDirectory(temporary.resolve("empty")), "no .info file");
  }

  @Test
  void noTruncationIsScoredSilently() throws IOException {
    for (Path file : List.of(info, dat, tdat)) {
      byte[] whole = Files.readAllBytes(file);
      for (int length = 0; length < whole.length - 2; length += file == info ? 1 : 7) {
        Files.write(file, Arrays.copyOf(whole, length));
        try {
          Runs read = CocoFolders.read(List.of(folder)).get(0);
          assertThat(read.warnings()).as("%s cut at %s", file, length).isNotEmpty();
        } catch (DataException e) {
          assertThat(e).hasMessageMatching(".*_hyp\\.(info|dat|tdat), line \\d+: .*");
        }
      }
      Files.write(file, whole);
    }
  }

  @Test
  void randomDamageGivesAClearErrorOrFiniteScores() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 600; trial++) {
      Path file = List.of(info, dat, tdat).get(trial % 3);
      byte[] whole = Files.readAllBytes(file);
      byte[] damaged = whole.clone();
      damaged[random.nextInt(whole.length)] =
          (byte) "\0\n,:|%-9e' \u00ff".charAt(random.nextInt(12));
      Files.write(file, damaged);
      try {
        assertThat(Comparison.of(CocoFolders.read(List.of(folder)), "20N").scores())
            .allMatch(score -> Double.isFinite(score.gap()));
      } catch (DataException e) {
        assertThat(e).hasMessageContaining(", line ");
      }
      Files.write(file, whole);
    }
  }

  @Test
  void anotherSuiteIsNamed() throws IOException {
    edit(info, text -> text.replace("'bbob-biobj'", "'bbob-biobj-ext'"));
    assertRefused(folder, "_hyp.info, line 1: these are results of the suite 'bbob-biobj-ext'");
    Files.writeString(info, "funcId = 1, DIM = 2, Precision = 1.000e-08, algId = 'CMA'\n%\n");
    assertRefused(folder, "line 1: these are results of the suite 'bbob'");
  }

  @Test
  void aRunWithNoEvaluationsIsNamed() throws IOException {
    edit(dat, text -> text.replaceFirst("(?s)(instance = 2.*?hit\n)[^%]*", "$1"));
    assertRefused(folder, "there are no evaluations of instance 2");
    edit(info, text -> text.replaceFirst(", 2:40", ", 2:0"));
    assertRefused(folder, "line 3: the run on bbob-biobj:1:2:2 has no evaluations");
  }

  @Test
  void anOlderReferenceValueIsConvertedWithAWarning() throws IOException {
    for (Path file : List.of(dat, tdat)) {
      edit(file, text -> text.replace("8.333329238494520e-01", "8.233329238494520e-01"));
    }
    Runs read = CocoFolders.read(List.of(folder)).get(0);
    assertThat(read.warnings())
        .singleElement()
        .asString()
        .contains("another reference hypervolume");
    assertThat(read.all().get(0).byTarget.valueAt(1) - RUNS.all().get(0).byTarget.valueAt(1))
        .isBetween(0.00999, 0.01001);
  }

  @Test
  void refusesWhatIsBeyondTheLimits() throws IOException {
    Path tgz = temporary.resolve("a.tgz");
    Files.write(folder.resolve("archive.adat"), new byte[3 << 20]);
    Shell.run("tar", "-czf", tgz, "-C", folder, ".").succeeded();
    assertThatThrownBy(
            () -> new CocoReader(tgz, new SourceWalker.SizeLimits(2 << 20, 99, 9999)).read())
        .hasMessageContaining("more than the limit of 2 MiB");
    assertThatThrownBy(
            () -> new CocoReader(zip(), new SourceWalker.SizeLimits(1 << 30, 3, 9999)).read())
        .hasMessageContaining("limit of 3 files");
    assertThatThrownBy(
            () -> new CocoReader(folder, new SourceWalker.SizeLimits(1 << 30, 99, 50)).read())
        .hasMessageContaining("limit of 50 rows");
    Files.writeString(info, "x".repeat(100_001));
    assertRefused(folder, "line 1: the line is longer");
  }

  @Test
  void aShardThatNeverFinishedIsNoticed() throws IOException {
    Files.createFile(Files.createDirectory(folder.resolve("shard-2-of-2")).resolve("runs.log"));
    assertThat(CocoFolders.read(List.of(folder)).get(0).warnings())
        .singleElement()
        .asString()
        .contains("shard-2-of-2", "unfinished");
  }

  @Test
  void differentExperimentsOfOneNameStayApart() {
    Path other = temporary.resolve("other");
    SMALL.withBudget("10N").withInstances("4").withFolder(other).run();
    assertThat(CocoFolders.read(List.of(folder, other, folder)))
        .extracting(Runs::algorithm)
        .containsExactly("tpb (" + folder + ")", "tpb (" + other + ")");
  }

  @Test
  void theRunsOfAKilledExtensionAreMissed() throws IOException {
    Path runs = temporary.resolve("runs");
    Path index = runs.resolve("tpb").resolve(info.getFileName());
    SMALL.withFunctions("1").withFolder(runs).run();
    SMALL.withFolder(runs).run();
    assertReadsWhole(runs);
    edit(index, text -> text.replaceFirst("function =  2.*\n", ""));
    PathUtils.deleteFile(
        runs.resolve("tpb").resolve(folder.relativize(dat).toString().replace("f01", "f02")));
    assertWarns(runs, "unfinished experiment");
  }

  @Test
  void valuesThatCannotBeTrueAreNoticed() throws IOException {
    String whole = Files.readString(dat);
    edit(dat, text -> text.replaceFirst("\n1\t[^\t]*", "\n1\t-5.0"));
    assertWarns(folder, "indicator rises");
    Files.writeString(dat, whole);
    edit(tdat, text -> text.replaceFirst("\n40\t.*", "\n40\t1e-9"));
    assertWarns(folder, "another value than its .dat");
  }

  @Test
  void anArchiveInsideAFolderIsNamed() throws IOException {
    zip();
    assertWarns(temporary, "a.zip is left out");
    PathUtils.deleteDirectory(folder);
    assertRefused(temporary, "a.zip is left out");
  }

  @Test
  void anyOtherRunThatLacksItsFirstEvaluationIsRefused() throws IOException {
    edit(tdat, text -> text.replaceFirst("\n1\t.*", ""));
    assertRefused(folder, "the run begins with evaluation 2, not 1");
    edit(dat, text -> text.replaceFirst("\n1\t.*", ""));
    assertRefused(folder, ", not 1");
    Files.delete(tdat);
    assertRefused(folder, ", not 1");
  }

  @Test
  void compactRunsAreReadBack() {
    Runs compact = SMALL.runOrLoad(temporary.resolve("runs.csv"), true).runs().get(0);
    Path written = temporary.resolve("written");
    CocoFolders.write(compact, written);
    assertThat(CocoFolders.read(List.of(written)).get(0).all()).isEqualTo(compact.all());
    assertWarns(written, "lacks its first evaluations");
  }

  @Test
  void otherPeoplesExperimentsAreNeverMergedSilently() {
    Path all = temporary.resolve("all");
    List<Run> others = SMALL.withBudget("10N").run().runs().get(0).all();
    CocoFolders.write(
        new Runs("ES", "wide", RUNS.all().subList(0, 3), List.of()), all.resolve("a"));
    CocoFolders.write(new Runs("ES", "narrow", others.subList(3, 6), List.of()), all.resolve("b"));
    assertWarns(all, "pools runs of [wide] and of [narrow]");
    CocoFolders.write(new Runs("ES", "other", others, List.of()), all.resolve("c"));
    assertThat(CocoFolders.read(List.of(all)))
        .extracting(Runs::algorithm)
        .containsExactly("ES (" + all + "/a)", "ES (" + all + "/c)");
  }

  private static void assertWarns(Path source, String words) {
    assertThat(CocoFolders.read(List.of(source)).get(0).warnings())
        .singleElement()
        .asString()
        .contains(words);
  }

  private Path zip() throws IOException {
    Path zip = temporary.resolve("a.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip));
        Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        out.putNextEntry(new ZipEntry(temporary.relativize(file).toString().replace('/', '\\')));
        Files.copy(file, out);
      }
    }
    return zip;
  }

  private static void edit(Path file, UnaryOperator<String> change) throws IOException {
    Files.writeString(file, change.apply(Files.readString(file, ISO_8859_1)), ISO_8859_1);
  }

  private static void assertReadsWhole(Path source) {
    List<Runs> read = CocoFolders.read(List.of(source));
    assertThat(read).extracting(Runs::algorithm).containsExactly("tpb");
    assertThat(read.get(0).all()).isEqualTo(RUNS.all());
    assertThat(read.get(0).warnings()).isEmpty();
  }

  private static void assertRefused(Path source, String message) {
    assertThatThrownBy(() -> CocoFolders.read(List.of(source)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(message);
  }
}
