using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>
/// Teaches .NET Interactive to show the library's results. It works by reflection, so that the library outlives that
/// kernel.
/// </summary>
internal static class NotebookHost
{
    /// <summary>Where KaTeX is found when there is no local copy.</summary>
    public const string KatexAddress = "https://cdn.jsdelivr.net/npm/katex@0.19.1/dist/";

    /// <summary>
    /// Jupyter typesets the formulas inside HTML output. VS Code does not, so there the output fetches KaTeX.
    /// </summary>
    public const string Typesetter =
        "<script>if(location.protocol==='vscode-webview:'){const k='"
        + KatexAddress
        + "';"
        + "(window.crankKatex??=(document.head.append(Object.assign(document.createElement('link'),{rel:'stylesheet',href:k+'katex.min.css'})),import(k+'contrib/auto-render.mjs')))"
        + ".then(m=>document.querySelectorAll('.crank-tex').forEach(e=>{e.className='';m.default(e,{throwOnError:false})}))}</script>";

    /// <summary>
    /// Runs when the library is first used, so that a notebook needs no set-up. Outside a kernel it does nothing.
    /// </summary>
    [ModuleInitializer]
    [SuppressMessage(
        "Usage",
        "CA2255",
        Justification = "A notebook that references the package has no other place to call this from."
    )]
    internal static void Connect()
    {
        if (
            Loaded("Microsoft.DotNet.Interactive.Formatting")
                ?.GetType("Microsoft.DotNet.Interactive.Formatting.Formatter") is
            { } formatter
        )
        {
            // Plotly.NET asks for a later FSharp.Core than the kernel has loaded. The loaded one serves, and a second
            // copy would not.
            AppDomain.CurrentDomain.AssemblyResolve -= AnswerWithLoadedFSharp;
            AppDomain.CurrentDomain.AssemblyResolve += AnswerWithLoadedFSharp;
            Register(formatter);
        }
    }

    /// <summary>HTML as a notebook output.</summary>
    public static string ToOutput(string html) =>
        html.Contains(@"\(", StringComparison.Ordinal) || html.Contains(@"\[", StringComparison.Ordinal)
            ? $"<div class=\"crank-tex\">{html}</div>{Typesetter}"
            : html;

    // Apart from Connect, so that a program without a kernel never loads Plotly.NET.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Register(Type formatter)
    {
        var register = formatter.GetMethod(
            "Register",
            [typeof(Type), typeof(Action<object, TextWriter>), typeof(string)]
        )!;
        var prefer = formatter.GetMethod("SetPreferredMimeTypesFor", [typeof(Type), typeof(string[])])!;
        void Add(Type type, string mime, Func<object, string> write) =>
            register.Invoke(
                null,
                [type, (Action<object, TextWriter>)((value, writer) => writer.Write(write(value))), mime]
            );
        // Every type gets HTML and plain text, which serve where it sits inside a list or a tuple. Alone it shows in
        // the preferred forms.
        void Show(Type type, Func<object, string> html, params string[] preferred)
        {
            Add(type, "text/html", html);
            Add(type, "text/plain", Text);
            prefer.Invoke(null, [type, preferred]);
        }

        foreach (var type in typeof(IHtml).Assembly.GetExportedTypes().Where(DescribesItself))
        {
            Show(type, value => Html.Text(Text(value)), "text/plain");
        }
        Show(typeof(GenericChart), chart => ChartHtml.ForNotebook((GenericChart)chart), "text/html");
        Add(typeof(ILatex), "text/latex", formula => $"$${((ILatex)formula).ToLatex()}$$");
        Show(
            typeof(ILatex),
            formula => ToOutput(Html.Math(@"\displaystyle " + ((ILatex)formula).ToLatex())),
            "text/latex",
            "text/plain"
        );
        // Last, so that it wins for a type that is both.
        Show(typeof(IHtml), fragment => ToOutput(((IHtml)fragment).ToHtml()), "text/html", "text/plain");
    }

    private static string Text(object value) =>
        value is GenericChart ? "A Plotly.NET chart" : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    // A sentence written for the type says more than the kernel's tree of its properties, and computes none of them.
    private static bool DescribesItself(Type type) =>
        type.IsSealed
        && !type.IsAssignableTo(typeof(IHtml))
        && !type.IsAssignableTo(typeof(ILatex))
        && type.GetMethod(nameof(ToString), []) is { } method
        && method.DeclaringType == type
        && !method.IsDefined(typeof(CompilerGeneratedAttribute));

    private static Assembly? AnswerWithLoadedFSharp(object? sender, ResolveEventArgs wanted) =>
        new AssemblyName(wanted.Name).Name == "FSharp.Core" ? Loaded("FSharp.Core") : null;

    private static Assembly? Loaded(string name) =>
        Array.Find(AppDomain.CurrentDomain.GetAssemblies(), assembly => assembly.GetName().Name == name);
}
