using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace CrankLib.Cli.Pages;

/// <summary>Colours C# with the compiler's own parser, which the kernel brings anyway.</summary>
internal static class Highlighter
{
    private static readonly CSharpParseOptions Script = new(
        LanguageVersion.Latest,
        DocumentationMode.None,
        SourceCodeKind.Script
    );

    public static string ToHtml(string code)
    {
        var html = new StringBuilder("<pre class=\"code\"><code>");
        void Add(string? kind, string text) =>
            html.Append(kind is null ? Html.Attribute(text) : $"<span class=\"{kind}\">{Html.Attribute(text)}</span>");
        void AddTrivia(SyntaxTriviaList trivia)
        {
            var isBlank = trivia.All(one => one.Kind() is SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia);
            Add(isBlank ? null : "comment", trivia.ToFullString());
        }

        var tree = CSharpSyntaxTree.ParseText(code.Trim('\n').TrimEnd(), Script);
        foreach (var token in tree.GetRoot().DescendantTokens())
        {
            AddTrivia(token.LeadingTrivia);
            Add(KindOf(token), token.Text);
            AddTrivia(token.TrailingTrivia);
        }
        return html.Append("</code></pre>").ToString();
    }

    private static string? KindOf(SyntaxToken token) =>
        token switch
        {
            _ when token.IsKeyword() || token.Parent is IdentifierNameSyntax { IsVar: true } => "keyword",
            _ when token.IsKind(SyntaxKind.NumericLiteralToken) => "number",
            { Parent: LiteralExpressionSyntax or InterpolatedStringExpressionSyntax or InterpolatedStringTextSyntax } =>
                "string",
            { Parent: SimpleNameSyntax name } when token == name.Identifier && IsCalled(name) => "call",
            _ => null,
        };

    private static bool IsCalled(SimpleNameSyntax name) =>
        name.Parent is InvocationExpressionSyntax or ObjectCreationExpressionSyntax
        || name.Parent is MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax } access
            && access.Name == name;
}
