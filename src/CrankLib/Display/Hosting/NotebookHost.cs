using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using CrankLib.Kinematics;
using Plotly.NET;

namespace CrankLib.Display;

/// <summary>Teaches .NET Interactive to show the library's results.</summary>
internal sealed class NotebookHost(KernelBridge kernel) : IObserver<object>
{
    private static readonly Type[] Numbers =
    [
        typeof(double),
        typeof(float),
        typeof(decimal),
        typeof(int),
        typeof(long),
        typeof(bool),
    ];

    private const int MostWarnings = 5;

    // Those of the cell that is running.
    private static readonly HashSet<string> Warned = [];

    private object? _chartFormatter;

    /// <summary>
    /// Runs when the library is first used, so that a notebook needs no set-up. Outside a kernel it does nothing.
    /// </summary>
    [ModuleInitializer]
    [SuppressMessage(
        "Usage",
        "CA2255",
        Justification = "A notebook that references the package has no other place to call this from."
    )]
    internal static void ConnectToRunningKernel()
    {
        if (KernelBridge.IsPresent)
        {
            Connect(KernelBridge.Running());
        }
    }

    /// <summary>Registers the formatters, and follows what the root kernel shows from now on.</summary>
    public static void Connect(object? root)
    {
        // Plotly.NET asks for a later FSharp.Core than the kernel has loaded. The loaded one serves, and a second copy
        // would not.
        AppDomain.CurrentDomain.AssemblyResolve -= AnswerWithLoadedFSharp;
        AppDomain.CurrentDomain.AssemblyResolve += AnswerWithLoadedFSharp;
        Mechanism.Assembled -= Warn;
        Mechanism.Assembled += Warn;

        var kernel = new KernelBridge(root);
        var host = new NotebookHost(kernel);
        host.Register();
        kernel.Events?.Subscribe(host);
    }

    public void OnNext(object value)
    {
        switch (value.GetType().Name)
        {
            case "CodeSubmissionReceived":
                lock (Warned)
                {
                    Warned.Clear();
                }
                KeepChartsOffline();
                break;
            case "DisplayedValueProduced" or "ReturnValueProduced":
                var (shown, forms) = KernelBridge.Shown(value);
                if (OutputForms.Companion(shown, forms) is { } companion)
                {
                    KernelBridge.Show(companion);
                }
                break;
        }
    }

    public void OnError(Exception error) { }

    public void OnCompleted() { }

    // Not inlined, so that Plotly.NET is loaded only after FSharp.Core can be answered for.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Register()
    {
        // The kernel would show a number as HTML, which is blank in Restricted Mode.
        foreach (var type in Numbers)
        {
            kernel.Prefer(type, [Mime.Text]);
        }
        var exported = typeof(IHtml).Assembly.GetExportedTypes();
        // For a type that is two of these, the later one wins.
        Type[] shown =
        [
            .. exported.Where(DescribesItself),
            typeof(GenericChart),
            typeof(ILatex),
            typeof(IHtml),
            .. exported.Where(typeof(IScripted).IsAssignableFrom),
        ];
        foreach (var type in shown)
        {
            var preferred = OutputForms.Preferred(type);
            // Inside a list or a tuple the kernel asks for HTML or text, whatever is preferred.
            foreach (var mime in preferred.Union([Mime.Html, Mime.Text]))
            {
                kernel.Register(type, mime, value => OutputForms.Write(value, mime));
            }
            kernel.Prefer(type, preferred);
        }
        _chartFormatter = kernel.HtmlFormatterOf(typeof(GenericChart));
    }

    // Plotly.NET.Interactive may be loaded at any time. Its charts are kept, and only their source of plotly.js
    // changes.
    private void KeepChartsOffline()
    {
        var formatter = kernel.HtmlFormatterOf(typeof(GenericChart));
        if (formatter != _chartFormatter)
        {
            kernel.Register(typeof(GenericChart), Mime.Html, chart =>
                ChartHtml.Offline(kernel.Format(chart, formatter))
            );
            _chartFormatter = kernel.HtmlFormatterOf(typeof(GenericChart));
        }
    }

    // A fit or a loop assembles many mechanisms with one slip, so each warning is shown once in a cell.
    private static void Warn(Mechanism mechanism)
    {
        lock (Warned)
        {
            foreach (var warning in mechanism.IsVariant || Warned.Count >= MostWarnings ? [] : mechanism.Warnings)
            {
                if (Warned.Add(warning))
                {
                    Warnings.Give(warning);
                }
            }
        }
    }

    // A sentence written for the type says more than the kernel's tree of its properties, and computes none of them.
    private static bool DescribesItself(Type type) =>
        type.IsSealed
        && !type.IsAssignableTo(typeof(IHtml))
        && !type.IsAssignableTo(typeof(ILatex))
        && type.GetMethod(nameof(ToString), []) is { } method
        && method.DeclaringType == type
        && !method.IsDefined(typeof(CompilerGeneratedAttribute));

    private static Assembly? AnswerWithLoadedFSharp(object? sender, ResolveEventArgs wanted) =>
        new AssemblyName(wanted.Name).Name == "FSharp.Core" ? KernelBridge.Loaded("FSharp.Core") : null;
}
