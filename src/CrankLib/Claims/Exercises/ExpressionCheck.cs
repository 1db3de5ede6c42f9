using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>Checks an answer that should be an expression.</summary>
internal sealed class ExpressionCheck
{
    private readonly Values _where;
    private readonly Symbol[] _acute,
        _known;
    private readonly Expr _expected;
    private readonly Demand _demand;
    private readonly Expr[]? _elliptic;

    public ExpressionCheck(Expr expected, Values where, Symbol[] acute, Demand demand)
    {
        (_where, _acute, _demand) = (where, acute, demand);
        _expected = Resolved(expected);
        _known = [.. _expected.Symbols.Union(where.Symbols)];
        _elliptic = _expected.Calls().FirstOrDefault(call => call.Function is { IsElliptic: true, Arity: 2 })?.Parts;
    }

    public Feedback Of(Answer answer)
    {
        // Read back from text, an answer finds the exercise's symbols by name, however the student declared them.
        string Text() => answer.Value as string ?? answer.ToExpr().ToString();
        return Feedback.To(
            answer,
            () => Answer.Read(Text(), _known, _elliptic),
            given => Compare(Resolved(given), Text())
        );
    }

    // As x takes every value, arctan x takes just the acute angles.
    private Expr Resolved(Expr expression) =>
        Calculus.Replace(expression.Substitute(_where), part => _acute.Contains(part) ? Algebra.Atan(part) : null);

    private Feedback Compare(Expr given, string text)
    {
        var decision = Algebra.Decide(given, _expected);
        var ratios = Identity.Ratios(given, _expected);
        var isSampled = ratios.Count >= 10;
        var ratio = isSampled && ratios.Max() - ratios.Min() <= 1e-9 * Math.Abs(ratios[0]) ? ratios[0] : double.NaN;
        var hasDecimals = given.Nodes().Exists(node => node.Coefficient.IsDecimal);
        Expr WithNumbers(Func<string, Expr> literal) =>
            Resolved(new AnswerVocabulary(_known, _elliptic, literal).Read(AnswerText.Normalised(text)));

        // Decimals for π or √2, and the few true identities that the algebra cannot prove, are settled by numbers.
        var agrees = (decision == Decision.Undecided || hasDecimals) && Math.Abs(ratio - 1) < 1e-9;
        if (agrees && Trial.PartsFarOut(given, _expected))
        {
            return Feedback.Wrong(
                "That agrees with the result for some values only. Try much larger and much smaller ones."
            );
        }
        var isExact = decision == Decision.Equal || agrees;
        // A factor such as 7π may have been rounded before it was multiplied out. 7/2 needs no rounding: 3.49 is wrong.
        var needsRounding = _expected
            .Nodes()
            .Exists(node => node is Call { HasSymbols: false } || node.Coefficient.IsDecimal);
        var isRounded =
            !isExact
            && (
                (hasDecimals && needsRounding && Math.Abs(ratio - 1) < Exercise.ThreeDigits)
                || Trial.IsRounded(WithNumbers, _expected)
            );
        if (isRounded && _demand != Demand.Rounded)
        {
            return Feedback.Wrong(Hints.NotExact);
        }
        if (!isExact && !isRounded)
        {
            var withoutHint =
                decision == Decision.Different
                    ? "That is not equal to the result. Try it at a position where you know the answer."
                    : "The check can neither prove nor refute that. Write it in a simpler form.";
            return Feedback.Wrong(Hints.ForExpression(given, _expected, ratio) ?? withoutHint);
        }
        if (Trial.IsNarrower(given, _expected))
        {
            return Feedback.Wrong(
                "That has no value in some cases where the result has one. "
                    + "Look at the signs under its roots and logarithms."
            );
        }
        return Feedback.Correct(
            decision == Decision.Equal ? "Your expression is proved equal to the result."
            : agrees ? "Your expression agrees with the result at every point tried."
            : "Your expression agrees with the result, up to the rounding of its numbers."
        );
    }
}
