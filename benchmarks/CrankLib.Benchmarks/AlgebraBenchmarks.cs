using System.Diagnostics;
using System.Globalization;
using BenchmarkDotNet.Attributes;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Benchmarks;

/// <summary>
/// Deriving and simplifying the offset slider's velocity and acceleration, against SymPy in a Python that is already
/// running. The variable PYTHON names a Python that has SymPy; the default is python3.
/// </summary>
public class AlgebraBenchmarks
{
    private static readonly Symbol R = Symbol.Positive("r"),
        L = Symbol.Positive("l"),
        E = Symbol.Real("e"),
        Omega = Symbol.Positive("ω"),
        Phi = Symbol.OfTime("φ", rate: Omega);

    private Process _python = null!;

    [GlobalSetup]
    public void Start()
    {
        _python = Process.Start(
            new ProcessStartInfo(
                Environment.GetEnvironmentVariable("PYTHON") ?? "python3",
                [Path.Combine(AppContext.BaseDirectory, "sympy_slider.py")]
            )
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        )!;
        // A fast answer counts only if it is the same function, and no longer by SymPy's own count of operations.
        foreach (var (ours, theirs) in CrankLib().Zip(SymPy().Split(';')))
        {
            int mine = Operations(
                    ours.ToInfix()
                        .Replace("φ", "phi", StringComparison.Ordinal)
                        .Replace("ω", "omega", StringComparison.Ordinal)
                ),
                rival = Operations(theirs);
            Console.WriteLine($"// {mine} operations against SymPy's {rival}: {ours}");
            if (mine > rival || !ours.IsIdenticalTo(Expr.Parse(theirs, R, L, E, Omega, Phi)))
            {
                throw new InvalidOperationException($"{ours} is longer than SymPy's {theirs}, or not equal to it.");
            }
        }
    }

    [GlobalCleanup]
    public void Stop()
    {
        _python.StandardInput.Close();
        _python.Dispose();
    }

    [Benchmark(Baseline = true)]
    public string SymPy() => Ask("derive");

    [Benchmark]
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Performance",
        "CA1822",
        Justification = "BenchmarkDotNet calls instance methods."
    )]
    public Expr[] CrankLib()
    {
        var x = R * Cos(Phi) + Sqrt(L * L - (R * Sin(Phi) + E).Pow(2));
        var v = x.Dt().Simplify();
        return [v, v.Dt().Simplify()];
    }

    private int Operations(string expression) => int.Parse(Ask(expression), CultureInfo.InvariantCulture);

    private string Ask(string request)
    {
        _python.StandardInput.WriteLine(request);
        return _python.StandardOutput.ReadLine()
            ?? throw new InvalidOperationException("Python stopped. Set PYTHON to one that has SymPy.");
    }
}
