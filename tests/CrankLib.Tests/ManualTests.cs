using System.Text.RegularExpressions;

namespace CrankLib.Tests;

public partial class ManualTests
{
    [Fact]
    public void Every_link_in_the_manual_leads_to_a_file_and_a_heading()
    {
        foreach (
            var page in Directory
                .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
                .Append(Path.Combine(Repository.Root, "README.md"))
        )
        {
            foreach (var link in LocalLink().Matches(File.ReadAllText(page)).Select(match => match.Groups))
            {
                var target =
                    link["file"].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link["file"].Value);
                Assert.True(
                    Path.Exists(target)
                        && (link["anchor"].Length == 0 || Anchors(target).Contains(link["anchor"].Value)),
                    $"{page}: {link[0]}"
                );
            }
        }
    }

    private static IEnumerable<string> Anchors(string page) =>
        File.ReadLines(page)
            .Where(line => line.StartsWith('#'))
            .Select(line =>
                string.Concat(
                    line.TrimStart('#', ' ')
                        .ToLowerInvariant()
                        .Replace(' ', '-')
                        .Where(c => char.IsLetterOrDigit(c) || c == '-')
                )
            );

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<anchor>[\w-]+))?\)")]
    private static partial Regex LocalLink();
}
