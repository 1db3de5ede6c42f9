namespace CrankLib.Claims;

/// <summary>What an exercise says to an answer.</summary>
public sealed class Feedback : IHtml
{
    private readonly string _state;

    private Feedback(string state, string message) => (_state, Message) = (state, message);

    /// <summary>Whether the answer was accepted.</summary>
    public bool IsCorrect => _state == "correct";

    /// <summary>The remark. It never holds the answer.</summary>
    public string Message { get; }

    internal static Feedback Unanswered { get; } =
        new("unanswered", "Put your answer in place of Blank and run the cell.");

    private Mark Mark =>
        _state switch
        {
            "correct" => new(_state, Mark.Green),
            "wrong" => new("not yet", Mark.Amber),
            _ => new(_state, Mark.Grey),
        };

    /// <inheritdoc/>
    public string ToHtml() => Mark.Box($"class=\"exercise-check\" data-exercise=\"{_state}\"", Message);

    /// <summary>The outcome and the remark in plain text.</summary>
    public override string ToString() => $"[{Mark.Word}] {Message}";

    internal static Feedback Correct(string message) => new("correct", message);

    internal static Feedback Wrong(string message) => new("wrong", message);
}
