// Every notebook starts with "#!import setup.csx", or in a subfolder with "#!import ../setup.csx". It loads the library
// from the folder "lib" beside this file and imports its namespaces.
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
