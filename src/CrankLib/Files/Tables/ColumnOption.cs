using System.Globalization;
using System.Text.RegularExpressions;

namespace CrankLib.Files;

/// <summary>Finds the columns that an option, such as --column, names.</summary>
internal sealed partial class ColumnOption(CellGrid grid, string option)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>
    /// By number from 1, by heading, by letter, or as a list or range such as 2-5,8. A number is a heading if there is
    /// no such column, or if it stands in single quotes as messages print it.
    /// </summary>
    public List<CellColumn> Find(string wanted, List<string> notes)
    {
        wanted = wanted.Trim();
        if (Listed(wanted, AtPosition) is { } counted)
        {
            if (Listed(wanted, OnlyOneHeaded) is { } headed && !headed.SequenceEqual(counted))
            {
                notes.Add(
                    $"{option} {wanted} counts columns from the left. "
                        + $"To go by the headings instead, give {option} \"'{wanted}'\"."
                );
            }
            return counted;
        }
        var name = wanted is ['\'', .. var quoted, '\''] ? quoted : wanted;
        var found = CellNumber.IsNumber(name) ? Headed(name) : [];
        if (found.Count == 0 && Listed(name, OnlyOneHeaded) is { } listed)
        {
            return listed;
        }
        found = CellNumber.IsNumber(name) ? found : Named(name);
        return found.Count switch
        {
            1 => found,
            0 => throw new CrankLibException(
                $"There is no column {CellGrid.Quote(name)}. "
                    + $"Give {option} as one of: {CellColumn.Labels(grid.NumberColumns)}."
            ),
            _ => throw new CrankLibException(
                $"{CellGrid.Quote(name)} fits columns {CellColumn.Labels(found)}. Give {option} with the column's number."
            ),
        };
    }

    // Null unless the text is a list of numbers and ranges, and each number has its column.
    private List<CellColumn>? Listed(string wanted, Func<string, CellColumn?> columnOf)
    {
        var listed = new HashSet<CellColumn>();
        foreach (var range in wanted.Split(',').Select(part => Range().Match(part)))
        {
            var ends = range.Groups["end"].Captures.Select(end => columnOf(end.Value)).ToList();
            if (!range.Success || ends[0] is not { } from || ends[^1] is not { } to || from.Index > to.Index)
            {
                return null;
            }
            listed.UnionWith(grid.Columns.Take(from.Index..(to.Index + 1)));
        }
        return [.. listed.OrderBy(column => column.Index)];
    }

    private CellColumn? AtPosition(string number) =>
        grid.Columns.ElementAtOrDefault(int.Parse(number, CultureInfo.InvariantCulture) - 1);

    private CellColumn? OnlyOneHeaded(string number) =>
        Headed(number) is [var only] && IsWritten(number, only) ? only : null;

    // The columns with just this number above them, or else with it among their words, as in "p at 3000 rpm".
    private List<CellColumn> Headed(string number) =>
        FirstThatFits(
            column => IsWritten(number, column),
            column => Above(column).SelectMany(ColumnHeading.Words).Any(word => AreEqual(word, number))
        );

    private bool IsWritten(string number, CellColumn column) => Above(column).Any(text => AreEqual(text, number));

    private IEnumerable<string> Above(CellColumn column) =>
        grid.Head.Captions.Select(row => row.Over(column.Index)).Prepend(column.Heading.Name);

    private static bool AreEqual(string text, string number) =>
        CellNumber.TryParse(text, out var written, out _)
        && CellNumber.TryParse(number, out var wanted, out _)
        && written == wanted;

    private List<CellColumn> Named(string name)
    {
        bool StartsWithTheWord(string heading) =>
            heading.StartsWith(name, AnyCase) && !char.IsLetterOrDigit(heading.ElementAtOrDefault(name.Length));
        if (name == "")
        {
            return [];
        }
        return FirstThatFits(
            column => name.Equals(column.Heading.Name, AnyCase) || name.Equals(column.Heading.Text, AnyCase),
            column => StartsWithTheWord(column.Heading.Name),
            column => name is [>= 'A' and <= 'Z' and var letter] && column.Index == letter - 'A',
            column => column.Heading.Text.Contains(name, AnyCase),
            column => Above(column).Any(text => name.Equals(text, AnyCase))
        );
    }

    // A column of errors can be named too, so that its cells are reported and no other column is read in its place.
    private List<CellColumn> FirstThatFits(params Predicate<CellColumn>[] tests)
    {
        List<CellColumn> columns = [.. grid.NumberColumns, .. grid.ErrorColumns];
        return tests.Select(columns.FindAll).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    [GeneratedRegex(@"^ *(?<end>[0-9]{1,6}) *([-:] *(?<end>[0-9]{1,6}) *)?$")]
    private static partial Regex Range();
}
