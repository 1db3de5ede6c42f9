using System.Diagnostics;
using CrankLib.Cli.Notebooks;
using CrankLib.Display;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Directives;
using Microsoft.DotNet.Interactive.Formatting;

namespace CrankLib.Cli.Kernels;

/// <summary>
/// The kernel that a book runs in. What the editor's kernel has and this one lacks fails, and says why.
/// </summary>
internal static class BookKernel
{
    /// <summary>
    /// A kernel's first submission. The kernel's own <c>display</c> shows one handle and returns another, whose updates
    /// then match no output. These hide it and its like, and go through the cell's context, which has no such fault.
    /// </summary>
    public const string Displays = """
        using BookContext = Microsoft.DotNet.Interactive.KernelInvocationContext;
        using BookDisplay = Microsoft.DotNet.Interactive.KernelInvocationContextExtensions;
        using BookHandle = Microsoft.DotNet.Interactive.Formatting.DisplayedValue;
        static BookHandle display(object value, params string[] mimeTypes) => value.Display(mimeTypes);
        static BookHandle Display(this object value, params string[] mimeTypes) =>
            value is BookContext context
                ? BookDisplay.Display(context, mimeTypes[0], mimeTypes[1..])
                : BookDisplay.Display(BookContext.Current, value, mimeTypes);
        static BookHandle DisplayAs(this string value, string mimeType) =>
            BookDisplay.DisplayAs(BookContext.Current, value, mimeType);
        """;

    private const string NoInput =
        "The cell asks for input, and in 'crank book' there is no one to answer. Write the value into the cell.";

    private static readonly string[][] OtherLanguages =
    [
        ["fsharp", "f#", "F#"],
        ["pwsh", "powershell"],
        ["javascript", "js"],
        ["mermaid"],
        ["http"],
        ["sql"],
        ["kql"],
    ];

    public static CompositeKernel Create()
    {
        var csharp = new CSharpKernel().UseKernelHelpers().UseWho().UseValueSharing();
        csharp.AddAssemblyReferences(Kit.Libraries);
        var kernel = new CompositeKernel
        {
            { csharp, ["c#", "C#"] },
            new HtmlKernel(),
            new KeyValueStoreKernel(),
            { new TextKernel("markdown", (text, context) => context.DisplayAs(text, Mime.Markdown)), ["md"] },
        };
        foreach (var names in OtherLanguages)
        {
            kernel.Add(new TextKernel(names[0], (_, _) => throw CannotRun(names[0])), names[1..]);
        }
        kernel.UseImportMagicCommand();
        kernel.AddDirective(new KernelActionDirective("#!time"), ShowTime);
        Refuse<RequestInput>(kernel);
        Refuse<RequestInputs>(kernel);
        Console.SetIn(new NoKeyboard());

        Formatter.ResetToDefault();
        NotebookHost.Connect(kernel);
        ((IKernelExtension)new Plotly.NET.Interactive.FormatterKernelExtension()).OnLoadAsync(kernel).Wait();
        return kernel;
    }

    public static CrankLibException CannotRun(string language) =>
        new(
            $"This is a cell of the kernel '{language}', and 'crank book' runs only C#, Markdown and HTML cells. "
                + "Rewrite it in C#, or run the notebook in the editor."
        );

    private static Task ShowTime(KernelCommand command, KernelInvocationContext context)
    {
        var clock = Stopwatch.StartNew();
        context.OnComplete(done =>
            done.DisplayAs($"Wall time: {Plain.Number(clock.Elapsed.TotalMilliseconds)}ms", Mime.Text)
        );
        return Task.CompletedTask;
    }

    private static void Refuse<TRequest>(CompositeKernel kernel)
        where TRequest : KernelCommand
    {
        kernel.SetDefaultTargetKernelNameForCommand(typeof(TRequest), kernel.Name);
        kernel.RegisterCommandHandler<TRequest>(
            (request, context) =>
            {
                context.Fail(request, message: NoInput);
                return Task.CompletedTask;
            }
        );
    }

    private sealed class TextKernel(string name, Action<string, KernelInvocationContext> handle)
        : Kernel(name),
            IKernelCommandHandler<SubmitCode>
    {
        public Task HandleAsync(SubmitCode command, KernelInvocationContext context)
        {
            handle(command.Code, context);
            return Task.CompletedTask;
        }
    }

    private sealed class NoKeyboard : TextReader
    {
        public override int Peek() => Read();

        public override int Read() => throw new CrankLibException(NoInput);
    }
}
