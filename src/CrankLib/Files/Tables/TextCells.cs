using System.Text;
using CsvHelper;

namespace CrankLib.Files;

/// <summary>Splits a text file into cells, with the separator that makes the most regular table of numbers.</summary>
internal static class TextCells
{
    private const int SampledCharacters = 200_000,
        LongestRow = 1_000_000;

    // In order of preference. A comma with a space comes before a bare one, for "0,5, 1,25".
    private static readonly string[] Separators = [";", "\t", "|", " ", ", ", ","];

    public static CellGrid Read(byte[] bytes)
    {
        var encoding = TextDecoder.Detect(bytes);
        var sample = encoding
            .GetString(bytes, 0, Math.Min(bytes.Length, SampledCharacters))
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (
            sample.Sum(line => line.Count(c => c < '\t')) > 8 + sample.Sum(line => line.Length) / 100
            && !sample[^1].EndsWith("\0\0\0\0", StringComparison.Ordinal)
        )
        {
            throw new CrankLibException(
                "This is neither text nor an Excel workbook. Export the table as .csv or .xlsx."
            );
        }
        if (Math.Max(bytes.AsSpan().Count((byte)'\n'), bytes.AsSpan().Count((byte)'\r')) > CellGrid.MostRows)
        {
            throw CellGrid.TooLarge();
        }
        var separator = ChooseSeparator([.. sample.Take(1000)]);
        try
        {
            return Read(bytes, encoding, separator, cellsMaySpanLines: true)
                ?? Read(bytes, encoding, separator, cellsMaySpanLines: false)!;
        }
        catch (CsvFormatException)
        {
            throw new CrankLibException("A row is longer than 1 MB, the limit. Check that it is the right file.");
        }
    }

    // A quoted heading may span lines, but a stray quotation mark must not swallow rows of numbers: then this gives
    // null.
    private static CellGrid? Read(byte[] bytes, Encoding encoding, string separator, bool cellsMaySpanLines)
    {
        var grid = new CellGrid { Separator = separator };
        using TextReader text = separator.Contains(' ', StringComparison.Ordinal)
            ? new StringReader(WithOneCharacter(separator, encoding.GetString(bytes).TrimStart('\uFEFF')))
            : new StreamReader(new MemoryStream(bytes), encoding);
        using var reader = CsvReader.Create(
            text,
            Options(separator) with
            {
                AllowLineBreaksInQuotes = cellsMaySpanLines,
            }
        );
        try
        {
            while (reader.Read())
            {
                if (
                    cellsMaySpanLines
                    && reader.RawRecord.ContainsAny((byte)'\r', (byte)'\n')
                    && reader
                        .Current.ToString()
                        .Split('\r', '\n')
                        .Skip(1)
                        .Any(rest => Split(rest, separator == ", " ? "\t" : separator).Any(CellNumber.IsNumber))
                )
                {
                    return null;
                }
                grid.Add((int)reader.LineNumber, Fields(reader, separator));
            }
        }
        catch (CsvFormatException) when (cellsMaySpanLines)
        {
            return null;
        }
        return grid;
    }

    private static string ChooseSeparator(string[] lines)
    {
        var trials = Separators
            .Select(separator =>
            {
                var rows = lines
                    .Select(line => Split(line, separator))
                    .Select(cells =>
                        (
                            Shape: string.Concat(cells.Select(cell => CellNumber.IsNumber(cell) ? '1' : '-'))
                                .TrimEnd('-'),
                            Words: cells.Count(cell => cell != "" && !CellNumber.IsNumber(cell))
                        )
                    )
                    .Where(row => row.Shape.Count(c => c == '1') >= 2)
                    .ToList();
                var usual = rows.GroupBy(row => row.Shape).MaxBy(group => group.Count())?.ToList() ?? [];
                return (
                    Separator: separator,
                    Rows: rows.Count,
                    Regular: usual.Count,
                    usual.FirstOrDefault().Shape,
                    Words: usual.Count == 0 ? 0 : usual.Min(row => row.Words)
                );
            })
            .ToList();
        var byCommas = trials[^1].Shape;
        trials.RemoveAll(trial => trial.Separator == ", " && trial.Shape == byCommas);
        var most = trials.Max(trial => trial.Rows);
        // A semicolon is never part of a number, so it needs no further proof. Title lines must not tip the balance
        // between the rest.
        trials.RemoveAll(trial => 2 * trial.Rows < most);
        return trials[0].Separator == ";"
            ? ";"
            : trials.GroupBy(trial => trial.Words).MinBy(group => group.Key)!.MaxBy(trial => trial.Regular).Separator;
    }

    private static string[] Split(string line, string separator)
    {
        using var reader = CsvReader.FromText(
            WithOneCharacter(separator, line),
            Options(separator) with
            {
                BufferSize = 1024,
            }
        );
        return reader.Read() ? Array.ConvertAll(Fields(reader, separator), CellGrid.Trim) : [];
    }

    // The reader takes one character as its separator.
    private static string WithOneCharacter(string separator, string text) =>
        separator == " " ? text.Replace('\t', ' ')
        : separator == ", " ? text.Replace(", ", "\t", StringComparison.Ordinal)
        : text;

    private static string[] Fields(CsvReader reader, string separator) =>
        separator == " " ? Array.FindAll(reader.Current.ToArray(), cell => cell != "") : reader.Current.ToArray();

    private static CsvReaderOptions Options(string separator) =>
        new()
        {
            Separator = separator == ", " ? '\t' : separator[0],
            HasHeader = false,
            TrackLineNumbers = true,
            MaxRecordSize = LongestRow,
            TrimWhitespace = separator != " ",
        };
}
