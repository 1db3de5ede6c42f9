// Every notebook starts with "#!import setup.csx", or in a subfolder with "#!import ../setup.csx". It loads the library
// from the folder "lib" beside this file and imports its namespaces.
// The kernel's own types have their full names here, because a "using" would hold in the notebook too.
using System.IO;

// Decimal points in every host and country, as in the code.
System.Globalization.CultureInfo.DefaultThreadCurrentCulture = System.Globalization.CultureInfo.InvariantCulture;

{
    var context = Microsoft.DotNet.Interactive.KernelInvocationContext.Current;
    var kernel = (Microsoft.DotNet.Interactive.CSharp.CSharpKernel)context.HandlingKernel;
    // The kernel does not tell a script where it lies, but the line that imports it does.
    var cell = (context.Command as Microsoft.DotNet.Interactive.Commands.SubmitCode)?.Code ?? "";
    var import = System.Text.RegularExpressions.Regex.Match(
        cell,
        """(?m)^\s*#!import\s+(?:--file\s+)?"?(.*[/\\])setup\.csx"""
    );
    var folder = Path.GetFullPath(Path.Combine(import.Groups[1].Value, "lib"));
    var path = Path.Combine(folder, "CrankLib.dll");
    // 'crank book' brings its own copy, and so does an earlier run of this cell.
    var library = AppDomain
        .CurrentDomain.GetAssemblies()
        .FirstOrDefault(assembly => assembly.GetName().Name == "CrankLib");

    if (library is null && !File.Exists(path))
    {
        context.Fail(
            context.Command,
            message: "CrankLib is not built yet. In the folder that holds CrankLib.sln, run\n\n"
                + "    dotnet run --project src/CrankLib.Cli -c Release -- setup\n\n"
                + "and then run this cell again. In a folder made by 'crank new' or 'crank report', put back the folder 'lib'."
        );
    }
    else if (library is null)
    {
        // Loaded from memory, so that no file is locked and the library can be rebuilt while a notebook is open.
        var files = Directory.GetFiles(folder, "*.dll").Where(file => Path.GetFileName(file) != "setup.dll").ToArray();
        var images = files.ToDictionary(file => Path.GetFileNameWithoutExtension(file), File.ReadAllBytes);
        System.Runtime.Loader.AssemblyLoadContext.Default.Resolving += (loader, wanted) =>
            images.TryGetValue(wanted.Name, out var image) ? loader.LoadFromStream(new MemoryStream(image)) : null;
        kernel.AddAssemblyReferences(files);
        AppContext.SetData("CrankLib.Image", images["CrankLib"]);
        // Charts load plotly.js from there.
        AppContext.SetData("CrankLib.Folder", Path.GetRelativePath(".", folder).Replace('\\', '/'));

        library = System.Reflection.Assembly.Load("CrankLib");
        System.Runtime.CompilerServices.RuntimeHelpers.RunModuleConstructor(library.ManifestModule.ModuleHandle);
        var charts = System
            .Reflection.Assembly.Load("Plotly.NET.Interactive")
            .CreateInstance("Plotly.NET.Interactive.FormatterKernelExtension");
        ((Microsoft.DotNet.Interactive.IKernelExtension)charts).OnLoadAsync(kernel).Wait();

        // A second copy of one of these from NuGet could not be loaded, and would make the compiler take every type of
        // the library for two. So a line such as #r "nuget: Plotly.NET.Interactive" gets the copy that is here.
        var versions = files.ToDictionary(
            file => Path.GetFileNameWithoutExtension(file),
            file => System.Diagnostics.FileVersionInfo.GetVersionInfo(file).ProductVersion?.Split('+')[0],
            StringComparer.OrdinalIgnoreCase
        );
        kernel.AddMiddleware(
            async (command, running, next) =>
            {
                if (
                    command is not Microsoft.DotNet.Interactive.Commands.AddPackage package
                    || !versions.TryGetValue(package.PackageName, out var version)
                )
                {
                    await next(command, running);
                }
                else if (!$"{version}.".StartsWith((package.PackageVersion ?? "").Split('*')[0]))
                {
                    Console.Error.WriteLine(
                        $"{package.PackageName} {version} came with CrankLib, and is used in place of {package.PackageVersion}."
                    );
                }
            }
        );
        kernel.AddMiddleware(new CrankLibRuns(kernel).Watch);
        // Polyglot Notebooks understands a completion such as Animate($1). Jupyter's protocol inserts it as it is.
        if (Environment.GetCommandLineArgs().Contains("jupyter"))
        {
            kernel.AddMiddleware(CrankLibCompletions.NamesOnly);
        }
    }
    else if (
        AppContext.GetData("CrankLib.Image") is byte[] loaded
        && File.Exists(path)
        && !loaded.SequenceEqual(File.ReadAllBytes(path))
    )
    {
        Console.WriteLine("CrankLib has been rebuilt. This kernel keeps the old build until you restart it.");
    }

    // Every namespace, and the members that read best by their bare names: Sin(φ), Close, Blank.
    var types = library?.GetExportedTypes() ?? [];
    var imports = types
        .Select(type => $"using {type.Namespace};")
        .Distinct()
        .Concat(
            types
                .Where(type => type.Name is "Algebra" or "Verdict" or "Exercise")
                .Select(type => $"using static {type.FullName};")
        );
    kernel.DeferCommand(new Microsoft.DotNet.Interactive.Commands.SubmitCode(string.Join("\n", imports)));
}

// Offers a completion as its bare name.
static class CrankLibCompletions
{
    public static async Task NamesOnly(
        Microsoft.DotNet.Interactive.Commands.KernelCommand command,
        Microsoft.DotNet.Interactive.KernelInvocationContext running,
        Microsoft.DotNet.Interactive.KernelPipelineContinuation next
    )
    {
        var kernel = running.HandlingKernel as Microsoft.DotNet.Interactive.CSharp.CSharpKernel;
        var hidden = System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Instance;
        var find = kernel?.GetType().GetMethod("GetCompletionList", hidden);
        if (find is null || command is not Microsoft.DotNet.Interactive.Commands.RequestCompletions request)
        {
            await next(command, running);
            return;
        }
        var cursor = Microsoft.DotNet.Interactive.Utility.SourceUtilities.GetCursorOffsetFromPosition(
            request.Code,
            request.LinePosition
        );
        var found = await (Task<IReadOnlyList<Microsoft.DotNet.Interactive.Events.CompletionItem>>)
            find.Invoke(kernel, [request.Code, cursor, running.CancellationToken]);
        var names = found
            .DistinctBy(item => item.FilterText)
            .Select(item => new Microsoft.DotNet.Interactive.Events.CompletionItem(item.FilterText, item.Kind));
        running.Publish(new Microsoft.DotNet.Interactive.Events.CompletionsProduced([.. names], request));
    }
}

// Says when running a cell again has put the cells below it out of date, and shows CrankLib's errors as their sentence.
class CrankLibRuns(Microsoft.DotNet.Interactive.CSharp.CSharpKernel kernel)
{
    const string Note =
        "*You ran this cell again, so other results may be out of date. Choose **Run All** to update them.*";
    const string Advice = "Choose Run All first. An earlier cell was run again, which may have caused this error:\n";

    // The cells since the set-up line, in the order of their first runs.
    readonly List<Cell> _cells = [];

    // The places of those that have put later ones out of date.
    readonly HashSet<int> _causes = [];

    // The derivations and claims that each cell's code first showed.
    readonly Dictionary<(int Place, string Code), string> _shown = [];

    public async Task Watch(
        Microsoft.DotNet.Interactive.Commands.KernelCommand command,
        Microsoft.DotNet.Interactive.KernelInvocationContext running,
        Microsoft.DotNet.Interactive.KernelPipelineContinuation next
    )
    {
        if (
            command is not Microsoft.DotNet.Interactive.Commands.SubmitCode
            || running.Command is not Microsoft.DotNet.Interactive.Commands.SubmitCode { Code: var code }
        )
        {
            await next(command, running);
            return;
        }
        if (Matches(code, @"(?m)^\s*#!import.*setup\.csx").Any())
        {
            _cells.Clear();
            _causes.Clear();
            _shown.Clear();
        }
        var (state, before, id) = (kernel.ScriptState, Variables(), CellId());
        var (place, shown) = (-1, "");
        // The kernel publishes its diagnostics when the code has run, just before the result or the failure.
        using var watch = running.KernelEvents.Subscribe(happened =>
        {
            var forms = (happened as Microsoft.DotNet.Interactive.Events.DisplayEvent)?.FormattedValues ?? [];
            shown += forms.FirstOrDefault(form => form.MimeType == "text/markdown")?.Value;
            // A cell that does not compile leaves the state as it was.
            if (happened is not Microsoft.DotNet.Interactive.Events.DiagnosticsProduced || kernel.ScriptState == state)
            {
                return;
            }
            state = kernel.ScriptState;
            place = Remember(id, code, before);
            var isOutOfDate = _causes.Any(cause => cause < place);
            if (state.Exception is { } error && (isOutOfDate || IsOurs(error)))
            {
                running.Fail(command, message: (isOutOfDate ? Advice : "") + error);
            }
        });
        try
        {
            await next(command, running);
        }
        catch (Exception error) when (IsOurs(error))
        {
            // Some results, such as live figures, are computed only when they are shown.
            running.Fail(command, message: error.Message);
        }
        if (place < 0 || running.IsComplete)
        {
            return;
        }
        // A later cell may have defined something that this one now cites.
        var isChanged = !_shown.TryAdd((place, code), shown) && _shown[(place, code)] != shown;
        if (_causes.Contains(place) || (isChanged && _cells[place].IsNumbered && !_causes.Any(cause => cause < place)))
        {
            Microsoft.DotNet.Interactive.KernelInvocationContextExtensions.DisplayAs(running, Note, "text/markdown");
        }
    }

    // Records the cell that has just run, and returns its place among the others.
    int Remember(string id, string code, List<Variable> before)
    {
        var variables = Variables();
        var declared = variables[before.Count..];
        var assigned = before.Where((variable, i) => variable != variables[i]).ToList();
        var sets = declared.Concat(assigned).Select(variable => variable.Name);
        var words = Matches(code, @"\w+").ToHashSet();
        var isNumbered = variables.Exists(used => words.Contains(used.Name) && used.Type is "Derivation" or "Paper");
        var cell = new Cell(id, code, words, [.. sets], isNumbered);

        var place = _cells.FindLastIndex(other => id is null ? other.Code == code : other.Id == id);
        place = place < 0 && id is null ? _cells.FindLastIndex(cell.Resembles) : place;
        if (place < 0)
        {
            _cells.Add(cell);
            return _cells.Count - 1;
        }

        var later = _cells[(place + 1)..];
        var isExercise = declared.Exists(variable => variable.Type == "Answer");
        var isEdited = _cells[place].Code != code && (cell.Sets.Count > 0 || isNumbered);
        // These collect the definitions, claims and equation numbers of the later cells.
        var startsAfresh =
            declared.Exists(variable => variable.Type is "Notation" or "Paper")
            || Matches(code, @"new Derivation\((chapter|"")").Any();
        // It uses a variable that has changed since its first run.
        var known = _cells[..(place + 1)].SelectMany(other => other.Sets).Intersect(cell.Words).ToList();
        var isOutOfOrder = assigned.Count > 0 || later.Exists(other => other.Sets.Overlaps(known));
        // Once the reader has been told, running the cells below one by one brings no further note.
        var isTold = _causes.Any(cause => cause < place);
        if (later.Count > 0 && !isExercise && (isEdited || (!isTold && (startsAfresh || isOutOfOrder))))
        {
            _causes.Add(place);
        }
        _cells[place] = cell;
        return place;
    }

    // By reflection, because the compiler warns about the version of the collection's assembly.
    List<Variable> Variables() =>
        [
            .. ((IEnumerable<object>)Get(kernel.ScriptState, "Variables")).Select(one => new Variable(
                (string)Get(one, "Name"),
                ((Type)Get(one, "Type")).Name,
                Get(one, "Value")
            )),
        ];

    // VS Code and JupyterLab send it with each request. Other hosts do not.
    static string CellId()
    {
        const string Jupyter = "Microsoft.DotNet.Interactive.Jupyter";
        var hidden = System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Static;
        var request = Type.GetType($"{Jupyter}.JupyterRequestContext, {Jupyter}")?.GetProperty("Current", hidden);
        var metadata = Get(Get(request?.GetValue(null), "JupyterRequestMessageEnvelope"), "MetaData");
        return (metadata as IReadOnlyDictionary<string, object>)?.GetValueOrDefault("cellId")?.ToString();
    }

    static bool IsOurs(Exception error) => error.GetType().Assembly.GetName().Name == "CrankLib";

    static object Get(object owner, string property) => owner?.GetType().GetProperty(property)?.GetValue(owner);

    static IEnumerable<string> Matches(string code, string pattern) =>
        System.Text.RegularExpressions.Regex.Matches(code, pattern).Select(match => match.Value);

    record Variable(string Name, string Type, object Value);

    record Cell(string Id, string Code, HashSet<string> Words, HashSet<string> Sets, bool IsNumbered)
    {
        // With no id, an edited cell is known by setting one of the same variables, in much the same words.
        public bool Resembles(Cell other) =>
            Sets.Overlaps(other.Sets) && Words.Intersect(other.Words).Count() > 0.6 * Words.Union(other.Words).Count();
    }
}
