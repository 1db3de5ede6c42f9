using System.Text.RegularExpressions;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>Checks an answer that should be a number.</summary>
/// <param name="expected">The result.</param>
/// <param name="unit">Its unit, or an empty string if the exercise has not said.</param>
/// <param name="tolerance">The relative error allowed.</param>
internal sealed partial class NumberCheck(double expected, string unit, double tolerance)
{
    private bool IsAngle => unit == "°";

    public Feedback Of(Answer answer)
    {
        if (!double.IsFinite(expected) || !(tolerance is >= 0 and < 1))
        {
            throw new CrankLibException(
                "The exercise needs a finite expected value, and a tolerance from 0 to below 1. "
                    + "Check the cells above it."
            );
        }
        if (answer.Value is not string text)
        {
            return Feedback.To(answer, answer.ToExpr, Judge);
        }
        var (written, unitText, given) = Quantity.Split(AnswerWords.Normalised(text));
        var feedback = Feedback.To(
            answer,
            () => Answer.Read(written, [], null),
            value => given is null ? Judge(value) : Judge(value, given),
            unitText
        );
        return !feedback.IsCorrect && Thousands().IsMatch(written)
            ? Feedback.Unclear(
                "Is the comma a decimal sign, or does it mark thousands? "
                    + "Write a point for the first, and nothing for the second."
            )
            : feedback;
    }

    private Feedback Judge(Expr value)
    {
        value = value.HasSymbols ? value.Simplify() : value;
        if (value.HasSymbols)
        {
            return Feedback.Wrong($"This asks for a number. Put in the value of {value.Symbols[0]}.");
        }
        var calls = value.Nodes().OfType<Call>().ToList();
        var hasDegrees = value.Terms.Any(term =>
            term.Factors.Any(factor => factor is (Call { Function.Name: "degrees" }, 1))
        );
        var given = value.Evaluate() / (IsAngle && hasDegrees ? Quantity.Degree : 1);
        var mayBeRadians =
            IsAngle && !hasDegrees && calls.Exists(call => call.Function == Function.Pi || call.Function.IsInverse);
        var converted = given / Quantity.Degree;
        return Judge(mayBeRadians && Matches(converted) ? converted : given);
    }

    private Feedback Judge(Expr value, Unit given)
    {
        if (value.HasSymbols)
        {
            return Judge(value);
        }
        var number = value.Evaluate();
        if (Unit.Read(unit) is { } wanted)
        {
            return given.Measures(wanted)
                ? Judge(number * given.Size / wanted.Size)
                : Feedback.Wrong($"That unit measures something else. The result is in {unit}.");
        }
        return given.Size == 1 || Matches(number * given.Size)
            ? Judge(number * given.Size)
            : Feedback.Unclear(
                "Is that the unit which the exercise asks for? Give the number alone, in the exercise's unit."
            );
    }

    private Feedback Judge(double given)
    {
        if (Matches(given))
        {
            return Feedback.Correct("That is the right value.");
        }
        return IsAngle && Matches(expected + Math.IEEERemainder(given - expected, 360))
            ? Feedback.Wrong("The direction is right, but the angle is off by whole turns.")
            : Feedback.Wrong(Hints.ForNumber(given, expected, tolerance));
    }

    private bool Matches(double given) =>
        Math.Abs(given - expected) <= (expected == 0 ? 1e-9 : (tolerance + 1e-15) * Math.Abs(expected));

    [GeneratedRegex(@"^\s*-?[1-9][0-9]{0,2},[0-9]{3}\s*$")]
    private static partial Regex Thousands();
}
