using CrankLib.Symbolic;

namespace CrankLib.Claims;

internal enum Outcome
{
    Unanswered,
    Correct,
    Wrong,
    Unclear,
}

/// <summary>What an exercise says to an answer.</summary>
public sealed class Feedback : IHtml
{
    private Feedback(Outcome outcome, string message) => (Outcome, Message) = (outcome, message);

    /// <summary>Whether the answer was accepted.</summary>
    public bool IsCorrect => Outcome == Outcome.Correct;

    /// <summary>The remark. It never contains the answer.</summary>
    public string Message { get; }

    internal Outcome Outcome { get; }

    /// <summary>How a typed answer was read.</summary>
    internal FormulaLine? Reading { get; private set; }

    private ResultStyle Style =>
        Outcome switch
        {
            Outcome.Correct => new("correct", ResultStyle.Green),
            Outcome.Wrong => new("not yet", ResultStyle.Amber),
            Outcome.Unclear => new("which?", ResultStyle.Amber),
            _ => new("unanswered", ResultStyle.Grey),
        };

    private static Feedback Unanswered { get; } =
        new(Outcome.Unanswered, "Put your answer in place of Blank and run the cell.");

    /// <inheritdoc/>
    public string ToHtml() =>
        Style.Box(
            $"class=\"exercise-check\" data-exercise=\"{Outcome.ToString().ToLowerInvariant()}\"",
            Message,
            Reading is null ? "" : ResultView.Line(Reading)
        );

    /// <summary>The outcome and the remark in plain text.</summary>
    public override string ToString() => $"[{Style.Word}] {Message}";

    internal static Feedback Correct(string message) => new(Outcome.Correct, message);

    internal static Feedback Wrong(string message) => new(Outcome.Wrong, message);

    internal static Feedback Unclear(string question) => new(Outcome.Unclear, question);

    /// <summary>Reads an answer and judges it. Typed text is shown as it was read.</summary>
    internal static Feedback To(Answer answer, Func<Expr> read, Func<Expr, Feedback> judge, string unit = "")
    {
        if (answer.Value is null)
        {
            return Unanswered;
        }
        Expr? given = null;
        Feedback feedback;
        try
        {
            given = read();
            feedback = judge(given);
        }
        catch (AmbiguityException question)
        {
            feedback = Unclear(question.Message);
        }
        catch (CrankLibException error)
        {
            // The algebra's own messages can quote the result, so only those about reading the answer are passed on.
            feedback = Wrong(
                given is null
                    ? error.Message
                    : "The answer cannot be worked out. Look for a division by zero or a root of a negative number."
            );
        }
        if (given is not null && answer.Value is string)
        {
            unit = unit.Replace("*", "·").Replace("^(2)", "²");
            feedback.Reading = new("read as", unit == "" ? [given.ToLatex()] : [given.ToLatex(), Tex.Text(unit)]);
        }
        return feedback;
    }
}
