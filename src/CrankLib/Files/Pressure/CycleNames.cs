using System.Globalization;
using System.Text.RegularExpressions;

namespace CrankLib.Files;

/// <summary>
/// Judges whether what is written above some columns leaves them plainly cycles of one signal. Speeds, loads, cylinders
/// and models look just like cycles, and their mean is a trace that no engine had.
/// </summary>
internal static partial class CycleNames
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    /// <summary>Whether nothing tells the columns apart, or only a count, and all text above them is understood.</summary>
    public static bool Allow(CellGrid grid, CellColumn angle, List<CellColumn> columns)
    {
        // In brackets, a unit from the row of units is not taken to belong to the number before it.
        var names = Different(columns.Select(column => $"{column.Heading.Name} [{column.Heading.Unit}]"));
        var areNumbered = names.Count > 1;
        if (areNumbered && !Count(names, corner: angle.Heading.Name))
        {
            return false;
        }
        // A caption over a pair of columns, such as an angle and its pressure, stands over the first of them.
        var groupWidth = Math.Min(columns[1].Index - columns[0].Index, columns[0].Index + 1);
        bool Allows(Caption row)
        {
            var captions = Enumerable
                .Range(0, groupWidth)
                .Select(shift => columns.ConvertAll(column => row.Over(column.Index - shift)))
                .Where(SpeaksOfEach)
                .Select(Different)
                .ToList();
            if (captions.Count > 0)
            {
                return captions.TrueForAll(texts => texts.Count < 2 || Count(texts, corner: row.Over(angle.Index)));
            }
            // Over numbered columns, a title or a setting such as "Engine; D-240" is plainly none of theirs. Between
            // spaces there is no telling where a word stood.
            var isTitle = areNumbered && !grid.IsSplitAtSpaces && row.Cells[0] != "";
            var text = DateOrTime().Replace(string.Join(' ', row.Cells.Skip(isTitle ? 2 : 0)), "");
            return columns[0].Heading.SaysCycle
                || IsUsualTitle(WordsOf(text))
                || CountsTo(columns.Count, WordsOf(text));
        }
        return grid.Head.Captions.All(Allows);
    }

    // Known words, each once, and no list of values: "Engine test 12, 1500 rpm", but not "Test 1 Test 2".
    private static bool IsUsualTitle(string[] words)
    {
        var letters = Array.FindAll(words, word => !CellNumber.IsNumber(word));
        return letters.All(TitleWord().IsMatch)
            && letters.Distinct().Count() == letters.Length
            && words.Length - letters.Length <= Math.Max(1, letters.Length)
            && words is not [.., [>= '0' and <= '9', ..], [>= '0' and <= '9', ..]];
    }

    // Headings of several words that could not be lined up, as in "Crank angle Pressure 1 Pressure 2 Gas temperature".
    private static bool CountsTo(int count, string[] words)
    {
        var ends = Enumerable.Range(1, words.Length).Where(end => CellNumber.IsNumber(words[end - 1])).ToList();
        return ends.Count == count
            && Count([.. ends.Select(end => words[Math.Max(0, end - ends[1] + ends[0])..end])], corner: "");
    }

    private static string[] WordsOf(string text) => ColumnHeading.Words(PressureUnit.Without(text).ToUpperInvariant());

    // A title that only happens to fall into cells, as "Bore; 86; Stroke; 75" does, mixes words and numbers.
    private static bool SpeaksOfEach(List<string> cells) =>
        !cells.Contains("") && cells.DistinctBy(cell => cell.Any(char.IsAsciiDigit)).Count() == 1;

    // The words of each different name. A blank is none: one heading may span all the cycles.
    private static List<string[]> Different(IEnumerable<string> names) =>
        [.. names.Select(WordsOf).Where(words => words.Length > 0).DistinctBy(words => string.Join(' ', words))];

    // The corner, over the angle, may say what bare numbers count: "Cylinder; 1; 2".
    private static bool Count(List<string[]> names, string corner)
    {
        // A spreadsheet makes p, p, p into p, p2, p3: so the first name may lack its number.
        List<string> WordsAt(int place) => [.. names.Select(words => words.ElementAtOrDefault(place) ?? "").Distinct()];
        var longest = names.MaxBy(words => words.Length)!;
        if (Enumerable.Range(0, longest.Length).Where(place => WordsAt(place).Count > 1).ToList() is not [var place])
        {
            return false;
        }
        var marks = WordsAt(place).FindAll(word => word != "");
        var counted = longest[..place].LastOrDefault(word => !NumberSign().IsMatch(word));
        var before = new ColumnHeading(counted ?? corner);
        var after = new ColumnHeading(longest.ElementAtOrDefault(place + 1) ?? "");
        if (ColumnHeading.IsMeasure(after.Text) || OtherThing().IsMatch(before.Text))
        {
            return false;
        }
        if (before.SaysCycle || after.SaysCycle)
        {
            return marks.TrueForAll(mark => mark.Length == 1 || WholeNumber(mark) is not null);
        }
        var numbers = marks.Select(WholeNumber).OfType<int>().Order().ToList();
        if (numbers.Count < marks.Count)
        {
            return false;
        }
        // A bad cycle may have been deleted. "CR 16, CR 17" also goes up in ones, but from no count's start.
        var stepsOfOne = numbers.Zip(numbers.Skip(1)).Count(pair => pair.Second == pair.First + 1);
        var startsACount = numbers[0] <= 1 || counted is null || before.SaysPressure;
        return startsACount && 2 * stepsOfOne >= numbers.Count;
    }

    private static int? WholeNumber(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    [GeneratedRegex("^(no|nr|num|number|номер)$", AnyCase)]
    private static partial Regex NumberSign();

    [GeneratedRegex(@"[0-9]+([-./:][0-9]+){2}|[0-9]+:[0-9]+")]
    private static partial Regex DateOrTime();

    // Words of a title or a setting that cannot name one trace against another.
    [GeneratedRegex(
        "^(engine|test|bench|run|date|time|speed|load|bore|stroke|rod|crank|angle|in|cylinder|pressures?|p|data|trace|"
            + "consecutive|cycles?|units?|of|at|the|no|rpm|mm|deg|ca|nm|kw|°|%|"
            + "двигатель|стенд|опыт|дата|время|частота|нагрузка|угол|давление|в|цилиндре|цикл(а|ы|ов)?|об|мин|мм|град|"
            + "motor|versuch|datum|drehzahl|last|kurbelwinkel|zylinderdruck|druck|zyklen)$",
        AnyCase
    )]
    private static partial Regex TitleWord();

    // What else is numbered 1, 2, 3.
    [GeneratedRegex(
        "[cz][yi]l|цил|缸|ring|sensor|probe|датчик|chan|kanal|канал|engine|motor|двиг|case|fall|model|модел|variant|"
            + "вариант|test|versuch|опыт|point|punkt|точк|mode|режим|load|last|нагруз|speed|fuel|zone|^(ch|op)$",
        AnyCase
    )]
    private static partial Regex OtherThing();
}
