using System.Text;
using CsvHelper;

namespace CrankLib.Files;

/// <summary>
/// What stands between the cells of a text file, in order of preference. A comma with a space comes before a bare one,
/// for "0,5, 1,25".
/// </summary>
internal enum Separator
{
    Semicolon,
    Tab,
    Pipe,
    Spaces,
    CommaAndSpace,
    Comma,
}

/// <summary>Splits a text file into cells, with the separator that makes the most regular table of numbers.</summary>
internal static class TextCells
{
    private const int SampledBytes = 200_000,
        SampledLines = 1000,
        LongestRow = 1_000_000;

    public static CellGrid Read(byte[] bytes)
    {
        var encoding = TextDecoder.Detect(bytes);
        var sample = encoding
            .GetString(bytes, 0, Math.Min(bytes.Length, SampledBytes))
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (IsBinary(sample))
        {
            throw new CrankLibException(
                "This is neither text nor an Excel workbook. Export the table as .csv or .xlsx."
            );
        }
        if (Math.Max(bytes.AsSpan().Count((byte)'\n'), bytes.AsSpan().Count((byte)'\r')) > CellGrid.MostRows)
        {
            throw CellGrid.TooLarge();
        }
        var separator = ChooseSeparator([.. sample.Take(SampledLines)]);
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

    private static bool IsBinary(string[] lines)
    {
        var controls = lines.Sum(line => line.Count(character => character < '\t'));
        var allowed = 8 + lines.Sum(line => line.Length) / 100;
        // A logger may pad its text with zeros.
        return controls > allowed && !lines[^1].EndsWith("\0\0\0\0", StringComparison.Ordinal);
    }

    // A quoted heading may span lines, but a stray quotation mark must not swallow rows of numbers: then this gives
    // null.
    private static CellGrid? Read(byte[] bytes, Encoding encoding, Separator separator, bool cellsMaySpanLines)
    {
        var grid = new CellGrid { Separator = separator, Doubt = TextDecoder.Doubt(bytes) };
        using TextReader text = separator is Separator.Spaces or Separator.CommaAndSpace
            ? new StringReader(WithOneCharacter(separator, encoding.GetString(bytes).TrimStart('\uFEFF')))
            : new StreamReader(new MemoryStream(bytes), encoding);
        var options = Options(separator) with { AllowLineBreaksInQuotes = cellsMaySpanLines };
        using var reader = CsvReader.Create(text, options);
        try
        {
            while (reader.Read())
            {
                if (cellsMaySpanLines && SwallowedNumbers(reader, separator))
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

    private static bool SwallowedNumbers(CsvReader reader, Separator separator) =>
        reader.RawRecord.ContainsAny((byte)'\r', (byte)'\n') && HasNumbersBelow(reader.Current.ToString(), separator);

    private static bool HasNumbersBelow(string record, Separator separator) =>
        record.Split('\r', '\n').Skip(1).Any(line => Split(line, separator).Any(CellNumber.IsNumber));

    private static Separator ChooseSeparator(string[] lines)
    {
        var trials = Enum.GetValues<Separator>().Select(separator => Try(separator, lines)).ToList();
        var byCommas = trials.Single(trial => trial.Separator == Separator.Comma);
        trials.RemoveAll(trial => trial.Separator == Separator.CommaAndSpace && trial.Pattern == byCommas.Pattern);
        // Title lines must not tip the balance.
        var most = trials.Max(trial => trial.Rows);
        trials.RemoveAll(trial => 2 * trial.Rows < most);
        // A semicolon is never part of a number, so it needs no further proof.
        return trials[0].Separator == Separator.Semicolon
            ? Separator.Semicolon
            : trials.OrderBy(trial => trial.Words).ThenByDescending(trial => trial.RegularRows).First().Separator;
    }

    private static Trial Try(Separator separator, string[] lines)
    {
        static string Pattern(string[] cells) =>
            string.Concat(cells.Select(cell => CellNumber.IsNumber(cell) ? '1' : '-')).TrimEnd('-');
        static int Words(string[] cells) => cells.Count(cell => cell != "" && !CellNumber.IsNumber(cell));

        var rows = lines
            .Select(line => Split(line, separator))
            .Where(cells => cells.Count(CellNumber.IsNumber) >= 2)
            .ToList();
        var regular = rows.GroupBy(Pattern).MaxBy(group => group.Count());
        return new(separator, rows.Count, regular?.Key, regular?.Count() ?? 0, regular?.Min(Words) ?? 0);
    }

    private static string[] Split(string line, Separator separator)
    {
        var options = Options(separator) with { BufferSize = 1024 };
        using var reader = CsvReader.FromText(WithOneCharacter(separator, line), options);
        return reader.Read() ? Array.ConvertAll(Fields(reader, separator), CellGrid.Trim) : [];
    }

    // The reader takes one character as its separator.
    private static string WithOneCharacter(Separator separator, string text) =>
        separator switch
        {
            Separator.Spaces => text.Replace('\t', ' '),
            Separator.CommaAndSpace => text.Replace(", ", "\t"),
            _ => text,
        };

    private static string[] Fields(CsvReader reader, Separator separator)
    {
        var fields = reader.Current.ToArray();
        return separator == Separator.Spaces ? Array.FindAll(fields, cell => cell != "") : fields;
    }

    private static CsvReaderOptions Options(Separator separator) =>
        new()
        {
            Separator = separator switch
            {
                Separator.Semicolon => ';',
                Separator.Pipe => '|',
                Separator.Spaces => ' ',
                Separator.Comma => ',',
                _ => '\t',
            },
            HasHeader = false,
            TrackLineNumbers = true,
            MaxRecordSize = LongestRow,
            TrimWhitespace = separator != Separator.Spaces,
        };

    /// <summary>What one separator makes of a file's first lines.</summary>
    /// <param name="Separator">The one tried.</param>
    /// <param name="Rows">How many lines hold two numbers or more.</param>
    /// <param name="Pattern">Where the numbers most often stand in those lines, as in 11-1.</param>
    /// <param name="RegularRows">How many lines have that pattern.</param>
    /// <param name="Words">The fewest cells of text in one of them.</param>
    private sealed record Trial(Separator Separator, int Rows, string? Pattern, int RegularRows, int Words);
}
