using CrankLib.Engines;
using CrankLib.Numerics;

namespace CrankLib.Files;

/// <summary>A pressure trace, and how it was read from its file.</summary>
public sealed class PressureReading
{
    internal PressureReading(PressureTrace trace) => Trace = trace;

    /// <summary>The mean cycle.</summary>
    public PressureTrace Trace { get; }

    /// <summary>The sheet's name; null for a text file.</summary>
    public string? Sheet { get; internal init; }

    /// <summary>The column of angles, counted from 1.</summary>
    public int AngleColumn { get; internal init; }

    /// <summary>The columns of pressure, counted from 1.</summary>
    public IReadOnlyList<int> PressureColumns { get; internal init; } = [];

    /// <summary>The file's unit of pressure.</summary>
    public string Unit { get; internal init; } = "";

    /// <summary>How many cycles were averaged.</summary>
    public int Cycles { get; internal init; }

    /// <summary>The firing top dead centre, in the file's own angles.</summary>
    public Angle FiringDeadCentre { get; internal init; }

    /// <summary>What was left out, and what looks doubtful.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    internal IReadOnlyList<(string Subject, string Finding)> Findings { get; init; } = [];

    /// <summary>How the file was read, a line for each finding.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            Findings
                .Concat(Notes.Select(note => (Subject: "Note", Finding: note)))
                .Select(line => $"{line.Subject, -20}{line.Finding}")
        );
}
