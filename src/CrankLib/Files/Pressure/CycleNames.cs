using System.Globalization;
using System.Text.RegularExpressions;

namespace CrankLib.Files;

/// <summary>
/// Judges whether what is written above some columns leaves them plainly cycles of one signal. Speeds, loads, cylinders
/// and models look just like cycles, and their mean is a trace that no engine had.
/// </summary>
internal static partial class CycleNames
{
    private const RegexOptions AnyCase =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>Whether nothing tells the columns apart, or only a count.</summary>
    public static bool Allow(TableHead head, CellColumn angle, List<CellColumn> columns)
    {
        // In brackets, a unit from the row of units is not taken to belong to the number before it.
        var names = Different(columns.Select(column => $"{head[column].Name} [{head[column].Unit}]"));
        if (names.Count > 1)
        {
            return Count(names, corner: head[angle].Name);
        }
        // A caption over a pair of columns, such as an angle and its pressure, stands over the first of them.
        var groupWidth = Math.Min(columns[1].Index - columns[0].Index, columns[0].Index + 1);
        foreach (var row in head.Captions)
        {
            for (var shift = 0; shift < groupWidth; shift++)
            {
                var cells = columns.ConvertAll(column => row.ElementAtOrDefault(column.Index - shift) ?? "");
                if (SpeaksOfEach(cells) && Different(cells) is { Count: > 1 } captions)
                {
                    return Count(captions, corner: row.ElementAtOrDefault(angle.Index) ?? "");
                }
            }
        }
        return true;
    }

    // A title that only happens to fall into cells, as "Bore; 86; Stroke; 75" does, mixes words and numbers.
    private static bool SpeaksOfEach(List<string> cells) =>
        !cells.Contains("") && cells.DistinctBy(cell => cell.Any(char.IsAsciiDigit)).Count() == 1;

    // The words of each different name. A blank is none: one heading may span all the cycles.
    private static List<string[]> Different(IEnumerable<string> names) =>
        [
            .. names
                .Select(name => ColumnHeading.Words(PressureUnit.Without(name).ToUpperInvariant()))
                .Where(words => words.Length > 0)
                .DistinctBy(words => string.Join(' ', words)),
        ];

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

    // What else is numbered 1, 2, 3.
    [GeneratedRegex(
        "[cz][yi]l|цил|缸|ring|sensor|probe|датчик|chan|kanal|канал|engine|motor|двиг|case|fall|model|модел|variant|"
            + "вариант|test|versuch|опыт|point|punkt|точк|mode|режим|load|last|нагруз|speed|fuel|zone|^(ch|op)$",
        AnyCase
    )]
    private static partial Regex OtherThing();
}
