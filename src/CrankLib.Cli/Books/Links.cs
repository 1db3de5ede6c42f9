using System.Text.RegularExpressions;
using CrankLib.Cli.Pages;
using CrankLib.Files;

namespace CrankLib.Cli.Books;

/// <summary>
/// Makes a chapter's links and pictures lead where they do in the editor, although the page is not written beside its
/// notebook. The files that they name go into the book.
/// </summary>
/// <param name="chapters">The chapters that a link can lead to.</param>
/// <param name="isFree">Whether a file may be written under this name.</param>
internal sealed partial class Links(IReadOnlyList<Chapter> chapters, Func<string, bool> isFree)
{
    private const int LimitInMegabytes = 100;

    private static readonly Dictionary<string, string> Pictures = new(StringComparer.OrdinalIgnoreCase)
    {
        [".png"] = "image/png",
        [".jpg"] = "image/jpeg",
        [".jpeg"] = "image/jpeg",
        [".gif"] = "image/gif",
        [".svg"] = "image/svg+xml",
        [".webp"] = "image/webp",
        [".avif"] = "image/avif",
        [".bmp"] = "image/bmp",
    };

    private readonly OrderedDictionary<string, OutputFile> _copies = [];

    /// <summary>The files that the links resolved so far need.</summary>
    public IEnumerable<OutputFile> Copies => _copies.Values;

    /// <summary>The chapter's body. What leads nowhere loses its address, and adds a warning to the chapter.</summary>
    public string Resolve(Chapter chapter)
    {
        string? Resolved(TagAttribute attribute, int cell)
        {
            try
            {
                return IsAddress(attribute) ? Resolve(attribute, chapter) : attribute.Value;
            }
            catch (CrankLibException problem)
            {
                chapter.Warnings.Add(new(cell, problem.Message));
                return null;
            }
        }
        var cells = chapter.Article.Cells.Select(
            (html, index) => TagAttribute.Rewrite(html, attribute => Resolved(attribute, index + 1))
        );
        return string.Concat(cells);
    }

    private static bool IsAddress(TagAttribute attribute) =>
        attribute
            is { Name: "src" or "poster" }
                or { Tag: "a" or "link", Name: "href" }
                or { Tag: "object", Name: "data" };

    private string Resolve(TagAttribute link, Chapter chapter)
    {
        if (link.Value.StartsWith("attachment:", StringComparison.Ordinal))
        {
            throw new CrankLibException($"The cell has no {link.Value}. Paste the picture into it again.");
        }
        if (link.Value is "" or "#" || Outside().IsMatch(link.Value))
        {
            return link.Value;
        }
        var parts = link.Value.Split('#', 2);
        var path = Uri.UnescapeDataString(parts[0].Split('?')[0]).Replace('\\', '/').Replace('\0', ' ');
        var anchor = parts.ElementAtOrDefault(1) ?? "";
        if (path == "")
        {
            return Anchor(anchor, chapter);
        }
        var file = Path.GetFullPath(path, chapter.Folder);
        if (ChapterAt(file, path) is { } other)
        {
            return other.Address + Anchor(anchor, other);
        }
        if (!File.Exists(file))
        {
            throw new CrankLibException(
                Directory.Exists(file)
                    ? $"'{path}' is a folder, which the book cannot hold. Link to a file in it."
                    : $"There is no file '{path}' beside the notebook. Correct the name, or put the file there."
            );
        }
        var copy = Copy(file, Path.GetRelativePath(chapter.Folder, file).Replace('\\', '/'));
        // A page with its pictures inside can be sent alone.
        if (link.Tag == "img" && Pictures.TryGetValue(Path.GetExtension(file), out var mime))
        {
            return $"data:{mime};base64,{Convert.ToBase64String(copy.Content)}";
        }
        var address = string.Join('/', copy.Name.Split('/').Select(Uri.EscapeDataString));
        return anchor == "" ? address : $"{address}#{anchor}";
    }

    // By its file, or else by the name that it has in the book.
    private Chapter? ChapterAt(string file, string path) =>
        chapters.FirstOrDefault(other => Paths.AreOne(Paths.Real(other.File), Paths.Real(file)))
        ?? chapters.FirstOrDefault(other =>
            !File.Exists(file) && (path == $"{other.Name}.ipynb" || path == $"{other.Name}.html")
        );

    // Jupyter and VS Code each spell a heading's anchor in their own way, and all agree in the letters and digits.
    private static string Anchor(string written, Chapter chapter)
    {
        static string Letters(string text) => string.Concat(text.ToLowerInvariant().Where(char.IsLetterOrDigit));
        var name = Uri.UnescapeDataString(written);
        if (name is "" or "top" || chapter.Anchors.Contains(name))
        {
            return name == "" ? "" : $"#{written}";
        }
        var headings = chapter.Article.Headings.Select(heading => heading.Id).ToList();
        return headings.Find(id => Letters(id) == Letters(name)) is { } found
            ? $"#{found}"
            : throw new CrankLibException(
                $"The link to '#{name}' finds no such heading in {chapter.Name}. {Spelling.Suggest(name, headings)}"
            );
    }

    // Under its own name where that is free, so that the executed notebook finds it too.
    private OutputFile Copy(string file, string ownName)
    {
        if (!_copies.TryGetValue(file, out var copy))
        {
            bool Fits(string name) =>
                isFree(name) && !Copies.Any(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            var name = ownName.StartsWith('.') || Path.IsPathRooted(ownName) ? null : ownName;
            for (var i = 1; name is null || !Fits(name); i++)
            {
                name = $"linked-{i}/{Path.GetFileName(file)}";
            }
            _copies[file] = copy = new(name, InputFile.Read(file, "a linked file", LimitInMegabytes));
        }
        return copy;
    }

    // A scheme has more than the one letter of a Windows drive.
    [GeneratedRegex("^([a-zA-Z][a-zA-Z0-9+.-]+:|//)")]
    private static partial Regex Outside();
}
