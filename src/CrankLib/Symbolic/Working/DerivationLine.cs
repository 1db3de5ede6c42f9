namespace CrankLib.Symbolic;

/// <summary>One line of a derivation.</summary>
/// <param name="Left">The left side, also where the line only continues the one above.</param>
/// <param name="Right">The right side.</param>
/// <param name="Note">The reason, as text.</param>
internal sealed record DerivationLine(Formula Left, Formula Right, string? Note)
{
    public const string Premise = "premise",
        Definition = "definition",
        Approximation = "approximation";

    /// <summary>
    /// Tells equations apart. A line that only rewrites an equation keeps its identity, and takes its place.
    /// </summary>
    public object Identity { get; init; } = new();

    /// <summary>Whether the left side is left unwritten, so that the sign refers to the right side above.</summary>
    public bool Continues { get; init; }

    public string Sign { get; init; } = Relation.Equal;

    /// <summary>Whether the left side equals the right only approximately.</summary>
    public bool IsApproximate { get; init; }

    /// <summary>What the line is, if it does not follow exactly from those above.</summary>
    public string? Role { get; init; }

    public string Number { get; init; } = "";

    /// <summary>Whether an earlier line has the number. This one then cites it, and shows none of its own.</summary>
    public bool IsRepeated { get; init; }

    /// <summary>Formulas that end the note.</summary>
    public ILatex[] Mentions { get; init; } = [];

    public Equation Equation => new(Left.Scalar, Right.Scalar) { IsApproximate = IsApproximate };

    private string Tag => IsRepeated ? "" : $"({Number})";

    private string Citation =>
        !IsRepeated ? ""
        : Note is null ? $"from ({Number})"
        : $", as in ({Number})";

    private string Label
    {
        get
        {
            var reason = $"{Note} {string.Join<ILatex>(", ", Mentions)}".Trim() + Citation;
            return $"{Tag} {Role}{(Role is null || reason == "" ? "" : ": ")}{reason}".Trim();
        }
    }

    public string ToLatex() => $"{(Continues ? "" : Left.ToLatex())} &{Sign} {Right.ToLatex()} && {Tex.Text(Label)}";

    public StepTable.Row ToRow()
    {
        var role = Role is null ? "" : $"<b class=\"role\">{Role}</b> ";
        var mentions = string.Join(',', Mentions.Select(mention => " " + Html.Math($"{{{mention.ToLatex()}}}")));
        var reason = role + Html.Text(Note ?? "") + mentions + Html.Text(Citation);
        return new(Continues ? null : Left.ToLatex(), [Right.ToLatex()], reason, Tag) { Signs = [Sign] };
    }

    public override string ToString() =>
        $"{(Continues ? null : Left)} {(Sign == Relation.Approximate ? '≈' : '=')} {Right}   {Label}";
}
