using System.Text.RegularExpressions;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>Checks an answer that should be a number.</summary>
/// <param name="expected">The result.</param>
/// <param name="unit">Its unit, or an empty string if the exercise has not said.</param>
/// <param name="tolerance">The relative error allowed in a rounded answer.</param>
/// <param name="demand">Whether the answer may be rounded at all.</param>
internal sealed partial class NumberCheck(
    double expected,
    string unit,
    double tolerance,
    Demand demand = Demand.Rounded
)
{
    // What the calculation of a key, and that of an answer, may lose.
    private const double RoundingError = 1e-9;

    private bool IsAngle => unit == "°";

    private bool IsPure => unit == "1";

    private static Feedback NotPure => Feedback.Wrong("The result is a pure number, so it has no unit.");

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
        text = Limits.Attempt(() => AnswerText.Normalised(text)) ?? text;
        // A count may name what it counts.
        var (written, unitText, given) = Quantity.Split(
            demand == Demand.Count ? CountedThing().Replace(text, "") : text
        );
        Feedback Reading(string number) =>
            Feedback.To(
                answer,
                () => Answer.Read(number, [], null),
                value => given is null ? Judge(value) : Judge(value, given),
                unitText
            );
        var feedback = Reading(written);
        // In 20,106 and 20.106 the mark may be either. A point is asked about only where the result has thousands.
        var mark = Thousands().Match(written).Groups["mark"].Value;
        var mayMarkThousands = mark == "," || (mark == "." && Math.Abs(expected) >= 1000 * Scale(given));
        return !feedback.IsCorrect && mayMarkThousands
            ? Feedback.Unclear(
                $"Is the {(mark == "," ? "comma" : "point")} a decimal sign, or does it mark thousands? "
                    + "Write thousands without a mark, as in 12500. Read as a decimal, your answer is not the result."
            )
            : feedback;
    }

    // How many of the exercise's units make one of the answer's.
    private double Scale(Unit? given) => given is null ? 1 : given.Size / (Unit.Read(unit)?.Size ?? 1);

    private Feedback Judge(Expr value)
    {
        value = value.HasSymbols ? value.Simplify() : value;
        if (value.HasSymbols)
        {
            return Feedback.Wrong($"This asks for a number. Substitute the value of {value.Symbols[0]}.");
        }
        var calls = value.Calls().ToList();
        var hasDegrees = value.Terms.Any(term =>
            term.Factors.Any(factor => factor is (Call { Function.Name: "degrees" }, 1))
        );
        if (IsPure && hasDegrees)
        {
            return NotPure;
        }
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
            // Radians have no dimension, but an angle is neither a ratio nor a percentage.
            var isAngleMixedUp = wanted.Measures(Unit.Read("1")!) && given.HasAngle != wanted.HasAngle;
            return given.Measures(wanted) && !isAngleMixedUp ? Judge(number * Scale(given))
                : IsPure ? NotPure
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
        if (demand == Demand.Count)
        {
            return Feedback.Wrong(
                Math.Abs(given - Math.Round(given)) > RoundingError * Math.Abs(given) || given < 0
                    ? "The result is a count, so it is a whole number."
                    : $"That is too {(given > expected ? "many" : "few")}."
            );
        }
        if (demand == Demand.Exact && IsWithin(tolerance, given))
        {
            return Feedback.Wrong(Hints.NotExact);
        }
        return IsAngle && Matches(expected + Math.IEEERemainder(given - expected, 360))
            ? Feedback.Wrong("The direction is right, but the angle is off by whole turns.")
            : Feedback.Wrong(Hints.ForNumber(given, expected, tolerance));
    }

    private bool Matches(double given) => IsWithin(demand == Demand.Rounded ? tolerance : RoundingError, given);

    private bool IsWithin(double share, double given) =>
        Math.Abs(given - expected) <= (expected == 0 ? RoundingError : (share + 1e-15) * Math.Abs(expected));

    [GeneratedRegex(
        @"(?<=\d) +(?!hundreds?|thousands?|millions?|dozens?|degrees|radians|met(er|re)s|seconds|newtons)\p{L}{3,}s$"
    )]
    private static partial Regex CountedThing();

    [GeneratedRegex(@"^\s*-?[1-9][0-9]{0,2}(?<mark>[.,])[0-9]{3}\s*$")]
    private static partial Regex Thousands();
}
