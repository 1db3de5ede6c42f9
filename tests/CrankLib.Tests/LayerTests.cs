using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace CrankLib.Tests;

public class LayerTests
{
    // A folder may use the rows above its own, so there is no circle. Folders in one row do not use each other.
    private static readonly string[] Library =
    [
        ".",
        "Text",
        "Numerics",
        "Symbolic",
        "Symbolic/Reading",
        "Symbolic/Working",
        "Kinematics/Model",
        "Kinematics/Shapes",
        "Kinematics/Solving",
        "Kinematics",
        "Kinematics/Design",
        "Kinematics/ClosedForms",
        "Dynamics",
        "Engines Waves",
        "Claims",
        "Claims/Exercises",
        "Files",
        "Files/Tables Files/Mechanisms",
        "Files/Pressure Files/Loads",
        "Display",
        "Display/Tables",
        "Display/Drawing",
        "Display/Charts Display/Live",
        "Display/Hosting",
        "Solution",
    ];

    private static readonly string[] Tool =
    [
        "Files",
        "Notebooks",
        "Setup Pages",
        "Kernels Reports",
        "Books",
        "Commands",
        ".",
    ];

    [Fact]
    public void Each_folder_uses_only_those_above_it_and_only_Display_knows_Plotly() =>
        AssertNone(Breaches(Library, FilesOf("CrankLib")));

    [Fact]
    public void Each_folder_of_the_tool_uses_only_those_above_it() =>
        AssertNone(Breaches(Tool, FilesOf("CrankLib.Cli")));

    [Fact]
    public void Each_top_level_folder_is_a_namespace() => Assert.All(FilesOf("CrankLib"), file =>
        {
            var name = file.Path.Split('/') switch
            {
                [_] or ["Text", ..] => "CrankLib",
                ["Solution", ..] => "CrankLib.Display",
                var parts => $"CrankLib.{parts[0]}",
            };
            Assert.Matches($@"(?m)^namespace {name}(\.Solving)?;", file.Code);
        });

    [Theory]
    [InlineData("Numerics", "class A { object b = new B(); }", "uses B")]
    [InlineData("Files", "class A { object b = new B(); }", "uses B")]
    [InlineData("Files/Mechanisms", "class A { object b = new B(); }", "uses B")]
    [InlineData("Files", "partial class B { int Early => Late; }", "uses Late")]
    [InlineData("Claims", "class A { Plotly.NET.GenericChart chart; }", "uses GenericChart")]
    [InlineData("Files/Elsewhere", "class A { }", "not in a known folder")]
    public void A_breach_is_found(string folder, string code, string breach) =>
        Assert.Contains(
            breach,
            Assert.Single(
                Breaches(Library, [($"{folder}/A.cs", code), ("Files/Tables/B.cs", "partial class B { int Late; }")])
            ),
            StringComparison.Ordinal
        );

    [Fact]
    public void The_library_references_no_kernel() =>
        Assert.DoesNotContain(typeof(IHtml).Assembly.GetReferencedAssemblies(), name =>
            name.Name!.Contains("Interactive", StringComparison.Ordinal)
        );

    private static void AssertNone(List<string> breaches) =>
        Assert.True(breaches.Count == 0, string.Join('\n', breaches));

    private static (string Path, string Code)[] FilesOf(string project)
    {
        var root = Path.Combine(Repository.Root, "src", project);
        return
        [
            .. from file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            let path = Path.GetRelativePath(root, file).Replace('\\', '/')
            where path.Split('/')[0] is not ("bin" or "obj")
            select (path, File.ReadAllText(file)),
        ];
    }

    private static List<string> Breaches(string[] layers, (string Path, string Code)[] files)
    {
        const string ImplicitUsings =
            "global using System; global using System.Collections.Generic; global using System.IO; "
            + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";
        var trees = files.Select(file => CSharpSyntaxTree.ParseText(file.Code, path: file.Path)).ToList();
        string[] libraries = ["System", "netstandard", "Plotly", "FSharp", "DynamicObj", "MathNet"];
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => libraries.Contains(Path.GetFileName(path).Split('.')[0]));
        var compilation = CSharpCompilation.Create(
            "Library",
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            references.Select(path => MetadataReference.CreateFromFile(path))
        );
        return [.. trees.SelectMany(tree => BreachesIn(layers, compilation.GetSemanticModel(tree))).Distinct()];
    }

    private static IEnumerable<string> BreachesIn(string[] layers, SemanticModel model)
    {
        int Rank(string folder) => Array.FindIndex(layers, row => row.Split(' ').Contains(folder));
        var file = model.SyntaxTree.FilePath;
        var folder = FolderOf(file);
        if (Rank(folder) < 0)
        {
            yield return $"{file} is not in a known folder.";
        }
        foreach (
            var symbol in model
                .SyntaxTree.GetRoot()
                .DescendantNodes()
                .OfType<SimpleNameSyntax>()
                .Where(name => !name.IsVar)
                .Select(name => model.GetSymbolInfo(name).Symbol)
                .OfType<ISymbol>()
                .Where(symbol => symbol is not INamespaceSymbol)
        )
        {
            // A partial class belongs to the first of its folders, and each of its members to its own.
            var homes = symbol.Locations.Where(at => at.IsInSource).Select(at => FolderOf(at.SourceTree!.FilePath));
            var home =
                symbol.ContainingAssembly?.Name == "Plotly.NET" && layers == Library ? "Display" : homes.MinBy(Rank);
            if (home is not null && home != folder && Rank(home) >= Rank(folder))
            {
                yield return $"{file} uses {symbol.Name}, which belongs to {home}.";
            }
        }
    }

    private static string FolderOf(string file) => file.LastIndexOf('/') is > 0 and var end ? file[..end] : ".";
}
