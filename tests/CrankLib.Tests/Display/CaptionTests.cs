using CrankLib.Display;
using CrankLib.Kinematics;

namespace CrankLib.Tests.Display;

public class CaptionTests
{
    private static readonly Mechanism Pump = Mechanism.SliderCrank(crank: 0.1, rod: 0.4, rpm: 300);

    [Fact]
    public void A_caption_stands_below_a_figure_and_above_a_table()
    {
        Assert.Matches(
            "</svg>.*<b>Figure 2.1.</b> Pump",
            new Sketch().Dot((0, 0)).Captioned("Figure 2.1", "Pump").ToHtml()
        );
        Assert.Matches("<b>Table 2.1.</b> Loads.*<table", new Table("x").Captioned("Table 2.1", "Loads").ToHtml());
    }

    [Fact]
    public void A_caption_typesets_formulas_and_its_text_stays_text()
    {
        var html = new Table("x").Captioned("<i>", "<u> $R_x$").ToHtml();

        Assert.Contains(@"<b>&lt;i&gt;.</b> &lt;u&gt; \(R_x\)", html, StringComparison.Ordinal);
        Assert.DoesNotContain(@"\(", new Table("x").Captioned("1", "5 $").ToHtml(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_moving_figure_keeps_its_caption_where_scripts_do_not_run()
    {
        var markdown = OutputForms.Write(Pump.Animate().Captioned("Figure 1", "It turns"), Mime.Markdown);

        Assert.Matches("<svg.*It turns", markdown);
        Assert.DoesNotContain("<script", markdown, StringComparison.Ordinal);
    }

    [Fact]
    public void A_caption_replaces_the_title_of_a_chart()
    {
        var html = Pump.MotionChart("slider").Titled("Old title").Captioned("Figure 1", "New").ToHtml();

        Assert.Matches("(?s)crank-chart.*Figure 1", html);
        Assert.DoesNotContain("Old title", html, StringComparison.Ordinal);
    }
}
