using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace CrankLib.Tests.Notebooks;

/// <summary>A claim that a wrong derivation would pass too says nothing about the paper.</summary>
public class SpoiledClaimTests(WarmKernels kernel)
{
    private const string Helpers = """
        HashSet<string> spoiled = [], survivors = [];
        Expr Spoil(Expr side) => side * 1.01 + 0.01;
        ExprMatrix Spoil(ExprMatrix side) => side * 1.01;
        Equation Spoil(Equation side) => Eq(Spoil(side.Left), side.Right);
        Claim TryBoth(Func<Claim> wrong, Func<Claim> right)
        {
            var fails = false;
            try { wrong(); } catch (CrankLibException error) { fails = error.Message.Contains("the verdict is 'differs'"); }
            var claim = right();
            (fails || claim.Verdict == Differs ? spoiled : survivors).Add(claim.Id);
            return claim;
        }
        """;

    [Theory]
    [InlineData("01-wave-analogy")]
    [InlineData("02-force-table")]
    [InlineData("03-elliptic-centrodes")]
    [InlineData("04-toggle-press")]
    public async Task Every_equation_claim_fails_when_its_derived_side_is_spoiled(string name)
    {
        string[] code = [.. BuiltBook.Source(name).Cells.Where(cell => cell.IsCode).Select(cell => cell.Source)];
        const string Tally = """$"spoiled {spoiled.Count}; survivors: {string.Join(", ", survivors)}.".Display();""";

        var run = await kernel.Run([code[0], Helpers, .. code[1..].Select(Spoiled), Tally]);

        Assert.Null(run.Failure);
        var formulas = Regex.Count(Shown.Html(run.Notebook.Cells[^2]), "printedTex");
        Assert.NotEqual(0, formulas);
        Assert.Contains(
            $"spoiled {formulas}; survivors: .",
            run.Notebook.Cells[^1].Json.ToJsonString(),
            StringComparison.Ordinal
        );
    }

    private static string Spoiled(string source)
    {
        var root = CSharpSyntaxTree.ParseText(source, new(kind: SourceCodeKind.Script)).GetRoot();
        var claims = root.DescendantNodes()
            .OfType<InvocationExpressionSyntax>()
            .Where(call => call.Expression.ToString() is "paper.Formula" or "paper.Equation");
        return root.ReplaceNodes(claims, (call, _) =>
            {
                var derived = call.ArgumentList.Arguments[1].Expression;
                var wrong = call.ReplaceNode(derived, SyntaxFactory.ParseExpression($"Spoil({derived})"));
                return SyntaxFactory.ParseExpression($"TryBoth(() => {wrong}, () => {call})").WithTriviaFrom(call);
            })
            .ToFullString();
    }
}
