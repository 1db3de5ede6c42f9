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
        // Every type gets HTML and plain text, which serve where it sits inside a list or a tuple. Alone it shows in the preferred forms.
        void Show<T>(Func<T, string> html, Func<T, string> text, params string[] preferred)
        {
            Add("text/html", html);
            Add("text/plain", text);
            prefer.Invoke(null, [typeof(T), preferred]);
        }
        void Add<T>(string mime, Func<T, string> write) =>
            register.Invoke(null, [typeof(T), (Action<object, TextWriter>)((value, writer) => writer.Write(write((T)value))), mime]);
        static string Plain<T>(T value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

        Show<Angle>(Plain, Plain, "text/plain");
        Show<Vec2>(Plain, Plain, "text/plain");
        Show<GenericChart>(ChartHtml.ForNotebook, _ => "A Plotly.NET chart", "text/html");
        Add<ILatex>("text/latex", formula => $"$${formula.ToLatex()}$$");
        Show<ILatex>(formula => ToOutput(Html.Math(@"\displaystyle " + formula.ToLatex())), Plain, "text/latex", "text/plain");
        // Last, so that it wins for a type that is both.
        Show<IHtml>(fragment => ToOutput(fragment.ToHtml()), Plain, "text/html", "text/plain");
    }

    private static Assembly? AnswerWithLoadedFSharp(object? sender, ResolveEventArgs wanted) =>
        new AssemblyName(wanted.Name).Name == "FSharp.Core" ? Loaded("FSharp.Core") : null;

    private static Assembly? Loaded(string name) => Array.Find(AppDomain.CurrentDomain.GetAssemblies(), assembly => assembly.GetName().Name == name);
}
