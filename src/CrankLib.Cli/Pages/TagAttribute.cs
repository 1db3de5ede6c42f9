using System.Net;
using System.Text.RegularExpressions;

namespace CrankLib.Cli.Pages;

/// <summary>An attribute in a piece of HTML, with its value decoded and the names in lower case.</summary>
internal sealed partial record TagAttribute(string Tag, string Name, string Value)
{
    public static IEnumerable<TagAttribute> In(string html) =>
        Html.Pieces(html)
            .OfType<Html.Tag>()
            .Where(tag => tag.Name != "")
            .SelectMany(tag => Pattern().Matches(tag.Source).Select(match => Read(tag, match)));

    /// <summary>
    /// The HTML with each attribute given the value that <paramref name="change"/> returns; null removes it.
    /// </summary>
    public static string Rewrite(string html, Func<TagAttribute, string?> change)
    {
        string Changed(Html.Tag tag, Match match)
        {
            var attribute = Read(tag, match);
            return change(attribute) switch
            {
                null => "",
                var same when same == attribute.Value => match.Value,
                var value => $" {attribute.Name}=\"{Html.Attribute(value)}\"",
            };
        }
        return string.Concat(
            Html.Pieces(html)
                .Select(piece =>
                    piece is Html.Tag { Name: not "" } tag
                        ? Pattern().Replace(tag.Source, match => Changed(tag, match))
                        : piece.Source
                )
        );
    }

    private static TagAttribute Read(Html.Tag tag, Match match) =>
        new(
            tag.Name,
            match.Groups["name"].Value.ToLowerInvariant(),
            WebUtility.HtmlDecode(match.Groups["value"].Value)
        );

    [GeneratedRegex("""\s(?<name>[\w:-]+)\s*=\s*("(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s>]+))""")]
    private static partial Regex Pattern();
}
