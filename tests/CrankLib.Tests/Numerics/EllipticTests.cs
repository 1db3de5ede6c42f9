using System.Globalization;
using CrankLib.Numerics;
using MathNet.Numerics;

namespace CrankLib.Tests.Numerics;

public class EllipticTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("jacobi_elliptic.csv", 400)]
    [InlineData("jacobi_near_1.csv", 340)]
    [InlineData("jacobi_large_phi.csv", 300)]
    public void Every_row_of_the_Jacobi_tables_matches(string file, int count) =>
        Matches(file, count, row =>
            Elliptic.Jacobi(row[0], row[1]) is var (sn, cn, dn)
                ? new[] { sn - row[2], cn - row[3], dn - row[4] }.Max(Math.Abs)
                : 1
        );

    [Fact]
    public void Every_row_of_the_tables_of_integrals_matches()
    {
        Matches("ellint_k_data.csv", 100, row => Math.Abs(Elliptic.K(row[0]) / row[1] - 1));
        Matches("ellint_f_data.csv", 610, row => Math.Abs(Elliptic.F(row[0], row[1]) / row[2] - 1));
    }

    [Fact]
    public void The_worked_case_matches()
    {
        Assert.Equal(1.59624222213178, Elliptic.K(0.25), 1e-14);
        Assert.Equal(1.05701924297204, Elliptic.F(60.Degrees(), 0.25), 1e-14);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-0.6)]
    [InlineData(0.999)]
    [InlineData(1 - 1e-12)]
    public void Am_inverts_F_over_many_turns_and_at_every_quarter(double k) =>
        Assert.All(Enumerable.Range(-400, 801).Select(i => i * Math.PI / 8), angle =>
        {
            var u = Elliptic.F(angle, k);
            Assert.Equal(angle, Elliptic.Am(u, k), 1e-12 * (1 + Math.Abs(u)));
            Assert.Equal(Math.Sin(angle), Elliptic.Sn(u, k), 1e-12 * (1 + Math.Abs(u)));
        });

    [Theory]
    [InlineData(7.5, 0.8)]
    [InlineData(-1.4, 1)]
    [InlineData(0.4, 2)]
    [InlineData(1e-200, 1e160)]
    public void F_is_its_integral(double amplitude, double k) =>
        Assert.Equal(
            1,
            Integrate.GaussLegendre(x => 1 / Math.Sqrt(1 - Math.Pow(k * Math.Sin(x), 2)), 0, amplitude, 256)
                / Elliptic.F(amplitude, k),
            1e-13
        );

    [Theory]
    [InlineData(1 - 1e-15)]
    [InlineData(1)]
    [InlineData(1 + 1e-15)]
    public void At_modulus_1_the_functions_are_hyperbolic(double k)
    {
        Assert.Equal(Math.Tanh(2), Elliptic.Sn(2, k), 1e-13);
        Assert.Equal(Math.Sinh(2), Elliptic.Sc(2, k), 1e-13);
        Assert.Equal(1, Elliptic.Dc(2, k), 1e-13);
        Assert.Equal(Math.Atan(Math.Sinh(2)), Elliptic.Am(2, k), 1e-13);
    }

    [Fact]
    public void Above_modulus_1_dn_is_still_the_slope_of_am() =>
        Assert.All(Enumerable.Range(-50, 101).Select(i => i * 0.21), u =>
            Assert.Equal((Elliptic.Am(u + 1e-6, 1.7) - Elliptic.Am(u - 1e-6, 1.7)) / 2e-6, Elliptic.Dn(u, 1.7), 1e-8)
        );

    [Fact]
    public void Arguments_outside_the_domain_are_refused() =>
        Assert.All<Func<double>>(
            [
                () => Elliptic.K(1),
                () => Elliptic.K(-1.5),
                () => Elliptic.K(double.NaN),
                () => Elliptic.F(Math.PI / 2, 1),
                () => Elliptic.F(0.6, 2),
                () => Elliptic.F(Math.PI, 2),
                () => Elliptic.Sn(double.PositiveInfinity, 0.5),
                () => Elliptic.Dn(0, double.NaN),
                () => Elliptic.Sc(1000, 1),
                () => Elliptic.Cn(1e17, 0.5),
            ],
            call => Assert.Throws<CrankLibException>(() => call())
        );

    private void Matches(string file, int count, Func<double[], double> error)
    {
        var rows = File.ReadLines(Repository.ExternalData("elliptic", file))
            .Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .ToList();
        Assert.Equal(count, rows.Count);
        var worst = rows.MaxBy(error)!;
        output.WriteLine(
            FormattableString.Invariant(
                $"{file}: worst error {error(worst):G2} at {worst[0]:G8}, {worst[1]:G8}; first column {rows.Min(row => row[0]):G4} to {rows.Max(row => row[0]):G4}"
            )
        );
        Assert.All(rows, row => Assert.InRange(error(row), 0, 1e-13));
    }
}
