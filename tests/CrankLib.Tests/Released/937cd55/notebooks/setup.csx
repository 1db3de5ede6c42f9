// Every notebook starts with "#!import setup.csx". It loads the library from the folder "lib" beside this file and
// imports its namespaces.
using System.IO;

// Decimal points in every host and country, as in the code.
System.Globalization.CultureInfo.DefaultThreadCurrentCulture = System.Globalization.CultureInfo.InvariantCulture;

{
    var context = Microsoft.DotNet.Interactive.KernelInvocationContext.Current;
    var kernel = (Microsoft.DotNet.Interactive.CSharp.CSharpKernel)context.HandlingKernel;
    var path = Path.GetFullPath(Path.Combine("lib", "CrankLib.dll"));
    // 'crank book' brings its own copy, and so does an earlier run of this cell.
    var library = AppDomain.CurrentDomain.GetAssemblies().FirstOrDefault(assembly => assembly.GetName().Name == "CrankLib");

    if (library is null && !File.Exists(path))
    {
        context.Fail(context.Command, message: "CrankLib is not built yet. In the folder that holds CrankLib.sln, run\n\n"
            + "    dotnet run --project src/CrankLib.Cli -c Release -- book\n\n"
            + "and then run this cell again. In a folder made by 'crank new' or 'crank report', put back the folder 'lib'.");
    }
    else if (library is null)
    {
        // Loaded from memory, so that no file is locked and the library can be rebuilt while a notebook is open.
        var files = Directory.GetFiles(Path.GetDirectoryName(path), "*.dll");
        var images = files.ToDictionary(file => Path.GetFileNameWithoutExtension(file), File.ReadAllBytes);
        System.Runtime.Loader.AssemblyLoadContext.Default.Resolving += (loader, wanted) =>
            images.TryGetValue(wanted.Name, out var image) ? loader.LoadFromStream(new MemoryStream(image)) : null;
        kernel.AddAssemblyReferences(files);
        AppContext.SetData("CrankLib.Image", images["CrankLib"]);

        library = System.Reflection.Assembly.Load("CrankLib");
        System.Runtime.CompilerServices.RuntimeHelpers.RunModuleConstructor(library.ManifestModule.ModuleHandle);
        var charts = System.Reflection.Assembly.Load("Plotly.NET.Interactive").CreateInstance("Plotly.NET.Interactive.FormatterKernelExtension");
        ((Microsoft.DotNet.Interactive.IKernelExtension)charts).OnLoadAsync(kernel).Wait();
    }
    else if (AppContext.GetData("CrankLib.Image") is byte[] loaded && File.Exists(path) && !loaded.SequenceEqual(File.ReadAllBytes(path)))
    {
        Console.WriteLine("CrankLib has been rebuilt. This kernel keeps the old build until you restart it.");
    }

    // Every namespace, and the members that read best by their bare names: Sin(φ), Close, Blank.
    var types = library?.GetExportedTypes() ?? [];
    var imports = types.Select(type => $"using {type.Namespace};").Distinct()
        .Concat(types.Where(type => type.Name is "Algebra" or "Verdict" or "Exercise").Select(type => $"using static {type.FullName};"));
    kernel.DeferCommand(new Microsoft.DotNet.Interactive.Commands.SubmitCode(string.Join("\n", imports)));
}
