using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;
using static CrankLib.Tests.Symbolic.Sample;

namespace CrankLib.Tests.Symbolic;

public class IdentityTests
{
    [Theory]
    [InlineData("sqrt(a^2*ω^2) = a*ω")]
    [InlineData("sqrt(x^2) = abs(x)")]
    [InlineData("sqrt(x^2 - 2*x*y + y^2) = abs(y - x)")]
    [InlineData("sqrt(x^4) = x^2")]
    [InlineData("abs(x*y) = abs(x)*abs(y)")]
    [InlineData("sqrt(6) = sqrt(2)*sqrt(3)")]
    [InlineData("sqrt(a*l) = sqrt(a)*sqrt(l)")]
    [InlineData("sqrt(4*x + 4) = 2*sqrt(x + 1)")]
    [InlineData("sqrt(3 + 2*sqrt(2)) = 1 + sqrt(2)")]
    [InlineData("sqrt(3 - 2*sqrt(2)) = sqrt(2) - 1")]
    [InlineData("sqrt(5 + 2*sqrt(6)) = sqrt(2) + sqrt(3)")]
    [InlineData("1/(sqrt(x + 1) - sqrt(x)) = sqrt(x + 1) + sqrt(x)")]
    [InlineData("sqrt(l^2 - r^2*sin(x)^2) = l*sqrt(1 - (r/l*sin(x))^2)")]
    [InlineData("sqrt(1 + sin(2*x)) = abs(sin(x) + cos(x))")]
    [InlineData("sqrt(2 - 2*cos(x)) = 2*abs(sin(x/2))")]
    [InlineData("sin(5*x) = 16*sin(x)^5 - 20*sin(x)^3 + 5*sin(x)")]
    [InlineData("tan(x/2) = sin(x)/(1 + cos(x))")]
    [InlineData("cos(x + y)*cos(x - y) = cos(x)^2 - sin(y)^2")]
    [InlineData("tan(x + y) = (tan(x) + tan(y))/(1 - tan(x)*tan(y))")]
    [InlineData("sin(ω*(t + 2*pi/ω)) = sin(ω*t)")]
    [InlineData("sin(x + 30°) = sqrt(3)/2*sin(x) + cos(x)/2")]
    [InlineData("sin(20°) = cos(70°)")]
    [InlineData("cos(asin(k*sin(x))) = sqrt(1 - k^2*sin(x)^2)")]
    [InlineData("atan(1) = pi/4")]
    [InlineData("sinh(x + y) = sinh(x)*cosh(y) + cosh(x)*sinh(y)")]
    [InlineData("tanh(x) = (exp(2*x) - 1)/(exp(2*x) + 1)")]
    [InlineData("a^(x + 1) = a*a^x")]
    [InlineData("sn(u, m)^2 + cn(u, m)^2 = 1")]
    [InlineData("dn(u, r/l)^2 + (r/l*sn(u, r/l))^2 = 1")]
    [InlineData("sqrt(1 - k^2*sn(u, k)^2) = dn(u, k)")]
    [InlineData("dc(u, k)^2 - (1 - k^2)*sc(u, k)^2 = 1")]
    [InlineData("sin(am(u, k)) = sn(u, k)")]
    [InlineData("cn(ellipticF(x, k), k) = cos(x)")]
    [InlineData("sn(u, 1) + dn(u, 0) = tanh(u) + 1")]
    [InlineData("0.1 + 0.2 = 0.3")]
    public void True_identities_are_proved(string identity) => Assert.Equal(Decision.Equal, DecideBothWays(identity));

    [Theory]
    [InlineData("sqrt(x^2) = x")]
    [InlineData("sqrt(x^2*y^2) = x*y")]
    [InlineData("sqrt(x^2*a) = x*sqrt(a)")]
    [InlineData("sqrt((a - l)^2) = a - l")]
    [InlineData("sqrt(x^6) = x^3")]
    [InlineData("sqrt(1 - sin(x)^2) = cos(x)")]
    [InlineData("sqrt(2 - 2*cos(x)) = 2*sin(x/2)")]
    [InlineData("sqrt(3 - 2*sqrt(2)) = 1 - sqrt(2)")]
    [InlineData("sqrt(x + 2*sqrt(x - 1)) + sqrt(x - 2*sqrt(x - 1)) = 2")]
    [InlineData("x/abs(x) = 1")]
    [InlineData("abs(x - 500) = 500 - x")]
    [InlineData("asin(sin(x)) = x")]
    [InlineData("atan(x) + atan(1/x) = pi/2")]
    [InlineData("sin(x + y) = sin(x) + sin(y)")]
    [InlineData("sin(x/2) = sin(x/2 + pi)")]
    [InlineData("sqrt(1 - m^2*sn(u, m)^2) = dn(u, m)")]
    [InlineData("sqrt(1 - a^2*sn(u, a)^2) = dn(u, a)")]
    [InlineData("sn(2*u, k) = 2*sn(u, k)*cn(u, k)")]
    [InlineData("x + 1e-60 = x")]
    [InlineData("pi = 3.14159265")]
    public void False_identities_are_refuted(string identity) =>
        Assert.Equal(Decision.Different, DecideBothWays(identity));

    [Theory]
    [InlineData("sqrt(x*y) = sqrt(x)*sqrt(y)")]
    [InlineData("1/(abs(x) + x) = 1/(abs(x) - x)")]
    [InlineData("ln(x^2) = 2*ln(x)")]
    [InlineData("sqrt(sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2)) = 0")]
    [InlineData("sn(2*u, k) = 2*sn(u, k)*cn(u, k)*dn(u, k)/(1 - k^2*sn(u, k)^4)")]
    [InlineData("atan(1/2) + atan(1/3) = pi/4")]
    public void What_cannot_be_settled_is_said_to_be_undecided(string identity) =>
        Assert.Equal(Decision.Undecided, DecideBothWays(identity));

    [Theory]
    [InlineData("sqrt((3*a*ω*sin(φ))^2 + (a*ω*cos(φ))^2)", "a*ω*sqrt(1 + 8*sin(φ)^2)")]
    [InlineData("(x^2 - y^2)/(x - y)", "x + y")]
    [InlineData("sin(x)*cos(y) - cos(x)*sin(y)", "sin(x - y)")]
    [InlineData("cos(x)^2 - sin(x)^2", "cos(2*x)")]
    [InlineData("(1 - cos(x)^2)/(sin(x)*cos(x))", "tan(x)")]
    [InlineData("sqrt(1 - sin(x)^2)", "abs(cos(x))")]
    [InlineData("sqrt(8) + cos(pi/4)", "5*sqrt(2)/2")]
    [InlineData("1/(abs(x) + x)", "1/(abs(x) + x)")]
    [InlineData("1 + (y + k*sn(u, k))^2/(1 - (y + k*sn(u, k))^2)", "1/(1 - (y + k*sn(u, k))^2)")]
    [InlineData("(1 - cos(2*x))/2", "sin(x)^2")]
    [InlineData("-(-a*x - y)", "a*x + y")]
    [InlineData("-a*(x - y)", "a*(y - x)")]
    [InlineData("a*x + a*y", "a*(x + y)")]
    [InlineData("dn(ellipticF(pi/2, k), k)", "sqrt(1 - k^2)")]
    [InlineData("y*a + x", "y*a + x")]
    public void Simplifying_gives_the_textbook_form(string text, string expected) =>
        Assert.Equal(expected, Read(text).Simplify().ToString());

    [Fact]
    public void The_offset_sliders_acceleration_comes_out_in_three_terms()
    {
        const string Root = "sqrt(l^2 - (r*sin(φ) + e)^2)";
        Assert.Equal(
            Read($"-r*ω^2*(cos(φ) + r*l^2*cos(φ)^2/{Root}^3 - (r*sin(φ) + e)*sin(φ)/{Root})"),
            Read($"r*cos(φ) + {Root}").Dt().Dt().Simplify()
        );
    }

    private static Decision DecideBothWays(string identity)
    {
        var sides = Array.ConvertAll(identity.Split('='), Read);
        Assert.Equal(Decide(sides[0], sides[1]), Decide(sides[1], sides[0]));
        return Decide(sides[0], sides[1]);
    }
}
