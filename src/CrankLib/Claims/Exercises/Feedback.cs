using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>What an exercise says to an answer.</summary>
public sealed class Feedback : IHtml
{
    private readonly string _state;
    private string _reading = "";

    private Feedback(string state, string message) => (_state, Message) = (state, message);

    /// <summary>Whether the answer was accepted.</summary>
    public bool IsCorrect => _state == "correct";

    /// <summary>The remark. It never holds the answer.</summary>
    public string Message { get; }

    private static Feedback Unanswered { get; } =
        new("unanswered", "Put your answer in place of Blank and run the cell.");

    private Mark Mark =>
        _state switch
        {
            "correct" => new(_state, Mark.Green),
            "wrong" => new("not yet", Mark.Amber),
            "unclear" => new("which?", Mark.Amber),
            _ => new(_state, Mark.Grey),
        };

    /// <inheritdoc/>
    public string ToHtml() => Mark.Box($"class=\"exercise-check\" data-exercise=\"{_state}\"", Message, _reading);

    /// <summary>The outcome and the remark in plain text.</summary>
    public override string ToString() => $"[{Mark.Word}] {Message}";

    internal static Feedback Correct(string message) => new("correct", message);

    internal static Feedback Wrong(string message) => new("wrong", message);

    internal static Feedback Unclear(string question) => new("unclear", question);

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
        catch (AnswerReader.UnclearException question)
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
            string[] members =
                unit == ""
                    ? [given.ToLatex()]
                    :
                    [
                        given.ToLatex(),
                        Tex.Text(
                            unit.Replace("*", "·", StringComparison.Ordinal)
                                .Replace("^(2)", "²", StringComparison.Ordinal)
                        ),
                    ];
            feedback._reading = Mark.Line("read as", members, null);
        }
        return feedback;
    }
}
