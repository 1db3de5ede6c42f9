using System.Reflection;

namespace CrankLib.Display;

/// <summary>
/// The few parts of .NET Interactive that the library calls. It goes by reflection, so that the library outlives that
/// kernel.
/// </summary>
internal sealed class KernelBridge(object? root)
{
    private const string Core = "Microsoft.DotNet.Interactive";

    private readonly Type _formatter = Loaded($"{Core}.Formatting")!.GetType($"{Core}.Formatting.Formatter")!;

    public static bool IsPresent => Loaded($"{Core}.Formatting") is not null;

    public IObservable<object>? Events => (IObservable<object>?)Get(root, "KernelEvents");

    // The cell that is running, if any is.
    private static object? Context =>
        Loaded(Core)?.GetType($"{Core}.KernelInvocationContext")?.GetProperty("Current")?.GetValue(null);

    /// <summary>The root kernel of the cell that is running; null outside a cell.</summary>
    public static object? Running() => Get(Get(Context, "HandlingKernel"), "RootKernel");

    public static Assembly? Loaded(string name) =>
        Array.Find(AppDomain.CurrentDomain.GetAssemblies(), assembly => assembly.GetName().Name == name);

    /// <summary>The value that a display event shows, and its forms.</summary>
    public static (object? Value, Form[] Forms) Shown(object display)
    {
        var value = Get(display, "Value");
        // A cell that ends with display(x) returns a handle to what it has shown already.
        var forms =
            value?.GetType().Name == "DisplayedValue" ? [] : (IEnumerable<object>)Get(display, "FormattedValues")!;
        return (
            value,
            [.. forms.Select(form => new Form((string)Get(form, "MimeType")!, (string)Get(form, "Value")!))]
        );
    }

    /// <summary>Adds an output to the cell that is running.</summary>
    public static void Show(Form form)
    {
        if (Context is { } context)
        {
            var extensions = Loaded(Core)!.GetType($"{Core}.KernelInvocationContextExtensions")!;
            extensions.GetMethod("DisplayAs")!.Invoke(null, [context, form.Content, form.Mime]);
        }
    }

    public void Register(Type type, string mime, Func<object, string> write)
    {
        Action<object, TextWriter> format = (value, writer) => writer.Write(write(value));
        Call("Register", [typeof(Type), typeof(Action<object, TextWriter>), typeof(string)], type, format, mime);
    }

    public void Prefer(Type type, string[] mimes) =>
        Call("SetPreferredMimeTypesFor", [typeof(Type), typeof(string[])], type, mimes);

    public object HtmlFormatterOf(Type type) =>
        Call("GetPreferredFormatterFor", [typeof(Type), typeof(string)], type, Mime.Html)!;

    public string Format(object value, object formatter) =>
        (string)Call("ToDisplayString", [typeof(object), formatter.GetType()], value, formatter)!;

    private object? Call(string method, Type[] parameters, params object[] arguments) =>
        _formatter.GetMethod(method, parameters)!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    private static object? Get(object? owner, string property) =>
        owner?.GetType().GetProperty(property)!.GetValue(owner);
}
