using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using CrankLib.Numerics;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>Teaches .NET Interactive to show the library's results. It works by reflection, so that the library outlives that kernel.</summary>
internal static class NotebookHost
{
    /// <summary>Where KaTeX is found when there is no local copy.</summary>
    public const string KatexAddress = "https://cdn.jsdelivr.net/npm/katex@0.19.1/dist/";

    /// <summary>Jupyter typesets the formulas inside HTML output. VS Code does not, so there the output fetches KaTeX.</summary>
    public const string Typesetter = "<script>if(location.protocol==='vscode-webview:'){const k='" + KatexAddress + "';"
        + "(window.crankKatex??=(document.head.append(Object.assign(document.createElement('link'),{rel:'stylesheet',href:k+'katex.min.css'})),import(k+'contrib/auto-render.mjs')))"
        + ".then(m=>document.querySelectorAll('.crank-tex').forEach(e=>{e.className='';m.default(e,{throwOnError:false})}))}</script>";

    /// <summary>Runs when the library is first used, so that a notebook needs no set-up. Outside a kernel it does nothing.</summary>
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "A notebook that references the package has no other place to call this from.")]
    internal static void Connect()
    {
        if (Loaded("Microsoft.DotNet.Interactive.Formatting")?.GetType("Microsoft.DotNet.Interactive.Formatting.Formatter") is { } formatter)
        {
            // Plotly.NET asks for a later FSharp.Core than the kernel has loaded. The loaded one serves, and a second copy would not.
            AppDomain.CurrentDomain.AssemblyResolve -= AnswerWithLoadedFSharp;
            AppDomain.CurrentDomain.AssemblyResolve += AnswerWithLoadedFSharp;
            Register(formatter);
        }
    }

    /// <summary>HTML as a notebook output.</summary>
    public static string ToOutput(string html) => html.Contains(@"\(", StringComparison.Ordinal) || html.Contains(@"\[", StringComparison.Ordinal)
        ? $"<div class=\"crank-tex\">{html}</div>{Typesetter}"
        : html;

    // Apart from Connect, so that a program without a kernel never loads Plotly.NET.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Register(Type formatter)
    {
        var register = formatter.GetMethod("Register", [typeof(Type), typeof(Action<object, TextWriter>), typeof(string)])!;
        var prefer = formatter.GetMethod("SetPreferredMimeTypesFor", [typeof(Type), typeof(string[])])!;
        void Show(Type type, params (string Mime, Func<object, string> Write)[] forms)
        {
            foreach (var (mime, write) in forms)
            {
                register.Invoke(null, [type, (Action<object, TextWriter>)((value, writer) => writer.Write(write(value))), mime]);
            }
            prefer.Invoke(null, [type, forms.Select(form => form.Mime).ToArray()]);
        }

        (string, Func<object, string>) plain = ("text/plain", value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
        (string, Func<object, string>) html = ("text/html", value => ToOutput(value switch
        {
            IHtml fragment => fragment.ToHtml(),
            ILatex formula => Html.Math(@"\displaystyle " + formula.ToLatex()),
            _ => Html.Text(plain.Item2(value)),
        }));
        // HTML is registered first and not preferred: it serves only where the value sits inside a list or a tuple.
        foreach (var type in (Type[])[typeof(Angle), typeof(Vec2), typeof(ILatex)])
        {
            Show(type, html);
            Show(type, plain);
        }
        Show(typeof(ILatex), ("text/latex", value => $"$${((ILatex)value).ToLatex()}$$"), plain);
        Show(typeof(IHtml), html, plain);
        Show(typeof(GenericChart), ("text/plain", _ => "A Plotly.NET chart"));
        Show(typeof(GenericChart), ("text/html", value => ChartHtml.ForNotebook((GenericChart)value)));
    }

    private static Assembly? AnswerWithLoadedFSharp(object? sender, ResolveEventArgs wanted) =>
        new AssemblyName(wanted.Name).Name == "FSharp.Core" ? Loaded("FSharp.Core") : null;

    private static Assembly? Loaded(string name) => Array.Find(AppDomain.CurrentDomain.GetAssemblies(), assembly => assembly.GetName().Name == name);
}
