using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace CrankLib.Files;

/// <summary>
/// What ExcelDataReader does not tell about a sheet of an .xlsx file: it gives an error cell as an empty one, and
/// counts cells that are only coloured in the sheet's size.
/// </summary>
internal sealed class SheetSurvey
{
    private readonly Dictionary<(int Line, int Column), string> _errors = [];

    private SheetSurvey(ZipArchiveEntry sheet)
    {
        using var stream = sheet.Open();
        using var xml = XmlReader.Create(stream);
        var (line, column, isError) = (0, 0, false);
        while (xml.Read())
        {
            // A row or a cell that states no place follows the one before it.
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    line = xml["r"] is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : line + 1;
                    column = 0;
                    break;
                case "c":
                    column = xml["r"] is { } address ? ColumnOf(address) : column + 1;
                    isError = xml["t"] == "e";
                    break;
                case "v" or "is" when !xml.IsEmptyElement:
                    (Lines, Columns) = (Math.Max(Lines, line), Math.Max(Columns, column));
                    if (isError && xml.Read())
                    {
                        _errors[(line, column)] = xml.Value;
                    }
                    break;
            }
        }
    }

    /// <summary>The last row that holds a value, from 1.</summary>
    public int Lines { get; }

    /// <summary>The last column that holds a value, from 1.</summary>
    public int Columns { get; }

    /// <summary>Surveys a sheet. Null if the workbook is in one of Excel's binary formats.</summary>
    public static SheetSurvey? Of(ZipArchive workbook, string name)
    {
        var sheet = Elements("workbook.xml").FirstOrDefault(element => IsSheet(element, name));
        var id = sheet?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        var link = Elements("workbook.xml.rels").FirstOrDefault(element => id is not null && Has(element, "Id", id));
        return link?.Attribute("Target") is { } target && Part(target.Value) is { } part ? new(part) : null;

        ZipArchiveEntry? Part(string path) =>
            workbook.Entries.FirstOrDefault(entry =>
                $"/{entry.FullName.Replace('\\', '/')}".EndsWith(
                    $"/{path.TrimStart('.', '/')}",
                    StringComparison.OrdinalIgnoreCase
                )
            );

        IEnumerable<XElement> Elements(string path)
        {
            using var stream = Part(path)?.Open();
            using var xml = stream is null ? null : XmlReader.Create(stream);
            return xml is null ? [] : XDocument.Load(xml).Descendants();
        }
    }

    /// <summary>The error in a cell, such as #DIV/0!, or null. Both numbers count from 1.</summary>
    public string? ErrorAt(int line, int column) => _errors.GetValueOrDefault((line, column));

    private static bool IsSheet(XElement element, string name) =>
        element.Name.LocalName == "sheet" && Has(element, "name", name);

    private static bool Has(XElement element, string attribute, string value) =>
        element.Attribute(attribute)?.Value == value;

    // AH12 is in column 34.
    private static int ColumnOf(string address)
    {
        var column = 0;
        foreach (var letter in address.TakeWhile(char.IsAsciiLetter))
        {
            column = 26 * column + char.ToUpperInvariant(letter) - 'A' + 1;
        }
        return column;
    }
}
