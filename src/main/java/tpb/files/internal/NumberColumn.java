package tpb.files.internal;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tpb.common.internal.Numbers;
import tpb.common.internal.Text;
import tpb.definition.internal.Output;
import tpb.space.internal.Domain;

/** Reads the cells of one variable, output or descriptor, and checks that they share one unit. */
final class NumberColumn {
  /** A number with a currency or unit before or after it, such as -$5, CHF 5 or 5e-3 mm. */
  private static final Pattern MARKED =
      Pattern.compile(
          "(?<sign>[-+−]?)(?<before>[A-Z]{0,3}[\\p{Sc}%]|\\p{L}{1,3}\\.? |) ?"
              + "(?<digits>[-+−]?[.,]?\\d(?:[\\d.,'’ ]{0,60}\\d)?+(?:[eEdD][-+−]?\\d+)?+)"
              + " ?(?<after>[\\p{L}\\p{Sc}°%‰/\\uFFFD].{0,30}|)");

  /** What is no unit, unless a heading says so: a factor as in 5k, a slip as in 8o, or a remark. */
  private static final Predicate<String> NO_UNIT =
      Pattern.compile("[koOeE]|(?i)(bn|mn|mio|mrd)\\.?|.*( |\\d\\d|[04-9]).*|.*\\p{Sc}\\p{L}.*")
          .asMatchPredicate();

  /** An accountant puts a negative amount in brackets. */
  private static final Pattern DEBIT = Pattern.compile("^(?=.*\\p{Sc})([^(]{0,5})\\((.+)\\)$");

  private static final Pattern POWER = Pattern.compile("\\d\\p{No}");
  private static final Pattern DURATION = Pattern.compile("(\\d{1,9}):(\\d\\d):(\\d\\d(\\.\\d+)?)");

  final String name;

  /** Null unless it is the column of a choice. */
  @Nullable Domain choice;

  /** The labels by their folded texts and their numbers, with -1 where several share one. */
  private final Map<Object, Integer> looseLabels = new HashMap<>();

  private final String declaredUnit;
  private final DecimalMark decimalMark;

  /** Whether it is a variable with bounds within 1, so that 84% is 0.84. */
  private boolean isFraction;

  /** Whether it is an output with a limit within 1, so that 84% may be 84 or 0.84. */
  private boolean mayBeFraction;

  /** The position under the last header, or -1. */
  int index;

  /** The unit that the problem or the last header gave, or "". */
  String unit;

  private @Nullable String sharedUnit;
  private String firstCell = "";
  private String percentage = "";
  private String possibleFraction = "";
  private String possiblyAsWritten = "";
  private boolean anyAboveOne;
  private boolean anyAboveOnePercent;

  NumberColumn(Domain variable, DecimalMark decimalMark) {
    this(variable.name(), variable.unit(), decimalMark);
    choice = variable.isChoice() ? variable : null;
    isFraction = variable.lower() >= -1 && variable.upper() <= 1;
  }

  NumberColumn(Output output, DecimalMark decimalMark) {
    this(output.name(), output.unit(), decimalMark);
    DoubleStream limits = DoubleStream.of(output.atLeast(), output.atMost());
    double largest = limits.filter(Double::isFinite).map(Math::abs).max().orElse(0);
    mayBeFraction = largest > 0 && largest < 1;
  }

  NumberColumn(String name, String declaredUnit, DecimalMark decimalMark) {
    this.name = name;
    this.declaredUnit = declaredUnit;
    this.decimalMark = decimalMark;
    unit = declaredUnit;
  }

  /**
   * Takes the unit of the rows that follow from a heading or from a row of units.
   *
   * @throws IllegalArgumentException if the problem has another, since nothing is converted
   */
  void setUnit(String written, TableRow row) {
    unit = written.matches("[-–—:]*") ? declaredUnit : written;
    if (!declaredUnit.isEmpty() && !Units.same(unit, declaredUnit)) {
      throw Text.fault(
          "%s: the column '%s' is in %s, but the problem has it in '%s'; convert it, or correct the unit",
          row.place(index), name, Text.quote(written), declaredUnit);
    }
  }

  /** Returns the index of the one label that a cell means, or -1, quickly even among many. */
  int labelIndex(String text) {
    int exact = choice == null ? -1 : choice.labelIndex(text);
    if (exact >= 0 || choice == null || text.isEmpty()) {
      return exact;
    }
    List<String> labels = looseLabels.isEmpty() ? choice.labels() : List.of();
    for (int i = 0; i < labels.size(); i++) {
      looseLabels.merge(CellText.fold(CellText.tidy(labels.get(i))), i, (a, b) -> -1);
      looseLabels.merge(Numbers.tryParse(labels.get(i)), i, (a, b) -> -1);
    }
    int folded = looseLabels.getOrDefault(CellText.fold(text), -1);
    // A spreadsheet turns the label 304 into the number 304.0, and 007 into 7.
    OptionalDouble number = Numbers.tryParse(text.replace(',', '.'));
    return folded >= 0 || number.isEmpty() ? folded : looseLabels.getOrDefault(number, -1);
  }

  /** Reads this column's cell of a row, and returns NaN if it is one of the words for no value. */
  double parse(TableRow row, Predicate<String> noValue) {
    String cell = row.text(index);
    boolean storedAsNumber = index >= 0 && row.numbers() != null && row.numbers().get(index);
    double plain = CellText.plainNumber(cell, storedAsNumber ? '.' : decimalMark.known());
    if (Double.isFinite(plain)) {
      return checked(plain, "", row);
    } else if (noValue.test(cell)) {
      return Double.NaN;
    }
    Matcher duration = DURATION.matcher(cell);
    if (duration.matches() && Units.seconds(unit) > 0) {
      requireSharedUnit(unit, row);
      long minutes = 60 * Long.parseLong(duration.group(1)) + Long.parseLong(duration.group(2));
      return (60 * minutes + Double.parseDouble(duration.group(3))) / Units.seconds(unit);
    }
    // Normalising would make 103 of 10³.
    String digits =
        POWER.matcher(cell).find() ? cell : Normalizer.normalize(cell, Normalizer.Form.NFKC);
    digits = DEBIT.matcher(digits).replaceFirst("-$1$2");
    // An accountant's zero is a dash beside the currency sign.
    digits = digits.matches("\\p{Sc} ?-|- ?\\p{Sc}") ? digits.replace('-', '0') : digits;
    String mark = "";
    Matcher marked = MARKED.matcher(digits);
    if (Numbers.tryParse(digits).isEmpty() && marked.matches()) {
      mark = marked.group("before").strip() + marked.group("after");
      digits = marked.group("sign") + marked.group("digits");
      // Those who write these signs first separate thousands by commas.
      if (marked.group("before").matches("[$£¥]") && digits.matches("-?[1-9]\\d{0,2},\\d{3}")) {
        digits = digits.replace(",", "");
      }
    }
    OptionalDouble parsed =
        storedAsNumber ? Numbers.tryParse(digits) : decimalMark.parse(digits, row.place(index));
    boolean fits =
        mark.isEmpty()
            || (unit.isEmpty() ? !NO_UNIT.test(mark) : Units.same(mark, unit))
            || (mark.equals("%") && Units.isPercent(unit));
    if (parsed.isEmpty() || !fits) {
      throw refusal(row, whyNoNumber(cell));
    }
    double value = parsed.getAsDouble();
    return Double.isFinite(value) ? checked(value, mark, row) : value;
  }

  /** Returns whether a cell would be a number in some column. A code such as 2b is none. */
  static boolean isNumber(String cell) {
    Matcher marked = MARKED.matcher(cell);
    return Numbers.tryParse(cell).isPresent()
        || (marked.matches()
            && !marked.group("before").matches("\\p{L}{1,2}\\.? ")
            && !NO_UNIT.test(marked.group("after"))
            && !cell.matches("\\d+\\p{Alpha}.*|.*\\d\\.\\d\\d?\\.\\d.*"));
  }

  /** Returns a warning if the cells had a unit that neither the problem nor a heading confirms. */
  Optional<String> assumption() {
    return Optional.ofNullable(sharedUnit)
        .filter(shared -> unit.isEmpty() && shared.matches("\\P{Sc}+"))
        .map(
            shared -> "Read the column '%s' as numbers in %s.".formatted(name, Text.quote(shared)));
  }

  /**
   * Checks, after the last row, that the column has one scale.
   *
   * @throws IllegalArgumentException if it holds both 84% and numbers such as 0.84, or if its
   *     percentages fit the variable's bounds both as written and as fractions
   */
  void requireOneScale() {
    if (!possiblyAsWritten.isEmpty() && !anyAboveOnePercent) {
      throw Text.fault(
          "The column '%s' is ambiguous: %s is a percentage, and the variable's bounds may be fractions or percentages; give the variable the unit %%, or write plain numbers",
          name, possiblyAsWritten);
    }
    if (!percentage.isEmpty() && !possibleFraction.isEmpty() && !anyAboveOne && !isFraction) {
      throw Text.fault(
          "The column '%s' is ambiguous: it has the percentage %s, and %s, which may be a fraction; write both the same way",
          name, percentage, possibleFraction);
    }
  }

  private String whyNoNumber(String cell) {
    if (CellText.FORMULA.test(cell)) {
      return "is a formula that was never calculated; open the file in a spreadsheet, recalculate it and save it";
    }
    if (cell.equals(ExcelFile.DATE)) {
      return "is not a number; format a duration as [h]:mm, and enter any other number again in a cell for numbers";
    }
    if (cell.matches("\\d+:\\d\\d.*")) {
      return "is a duration; write a plain number, or write h:mm:ss and give the column the unit s, min, h or d";
    }
    return "is not a number" + (unit.isEmpty() ? "" : " in " + Text.quote(unit));
  }

  private void requireSharedUnit(String cellUnit, TableRow row) {
    if (sharedUnit == null) {
      sharedUnit = cellUnit;
      firstCell = example(row);
    } else if (declaredUnit.isEmpty() && !Units.same(cellUnit, sharedUnit)) {
      throw refusal(
          row,
          "has %s, but %s has %s; nothing is converted, so write the whole column in one unit"
              .formatted(describe(cellUnit), firstCell, describe(sharedUnit)));
    }
  }

  /**
   * Notes a number's unit and size, and turns a percentage into a fraction if the variable is one.
   */
  private double checked(double value, String mark, TableRow row) {
    // Whether 84% may stand among plain numbers is decided once all of them are known.
    requireSharedUnit(unit.isEmpty() && !mark.equals("%") ? mark : unit, row);
    boolean hasPercentSign = Units.isPercent(mark);
    if (!hasPercentSign) {
      anyAboveOne |= Math.abs(value) > 1;
      if (possibleFraction.isEmpty() && value != 0 && Math.abs(value) <= 1) {
        possibleFraction = example(row);
      }
    } else if (percentage.isEmpty()) {
      percentage = example(row);
    }
    if (!(isFraction || mayBeFraction)
        || !(hasPercentSign || Units.isPercent(unit))
        || Units.isPercent(declaredUnit)) {
      return value;
    }
    if (mayBeFraction) {
      throw refusal(
          row,
          "is a percentage, but its limit looks like a fraction; write plain numbers, or give it the unit %");
    }
    anyAboveOnePercent |= Math.abs(value) > 1;
    possiblyAsWritten = value == 0 ? possiblyAsWritten : example(row);
    return BigDecimal.valueOf(value).movePointLeft(2).doubleValue();
  }

  private IllegalArgumentException refusal(TableRow row, String cause) {
    return Text.fault(
        "%s: %s in the column '%s' %s", row.place(index), Text.quote(row.text(index)), name, cause);
  }

  private String example(TableRow row) {
    return Text.quote(row.text(index)) + " (" + row.place(index) + ")";
  }

  private static String describe(String unit) {
    return unit.isEmpty() ? "no unit" : "the unit " + Text.quote(unit);
  }
}
