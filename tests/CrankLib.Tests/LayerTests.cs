using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace CrankLib.Tests;

public class LayerTests
{
    // A folder may use the rows above its own. "" is the root namespace, which the folder Text shares.
    private static readonly string[][] Layers =
    [
        [""],
        ["Numerics"],
        ["Symbolic"],
        ["Kinematics"],
        ["Dynamics"],
        ["Engines", "Waves"],
        ["Claims"],
        ["Files"],
        ["Display"],
        ["Solution"],
    ];

    private static readonly string Library = Path.Combine(Repository.Root, "src", "CrankLib");

    [Fact]
    public void Each_folder_uses_only_those_above_it_and_only_Display_knows_Plotly()
    {
        var files = Directory
            .EnumerateFiles(Library, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Library, file))
            .Where(file => FolderOf(file) is not ("bin" or "obj"));

        var breaches = Breaches([.. files.Select(file => (file, File.ReadAllText(Path.Combine(Library, file))))]);

        Assert.True(breaches.Count == 0, string.Join('\n', breaches));
    }

    [Theory]
    [InlineData("Numerics", "class A { object b = new Files.B(); }")]
    [InlineData("Waves", "class A { object c = new Engines.C(); }")]
    [InlineData("Claims", "class A { Plotly.NET.GenericChart chart; }")]
    [InlineData("Elsewhere", "class A { }")]
    public void A_breach_is_found(string folder, string code) =>
        Assert.NotEmpty(
            Breaches(
                (Path.Combine(folder, "A.cs"), $"namespace CrankLib.{folder}; {code}"),
                (Path.Combine("Files", "B.cs"), "namespace CrankLib.Files; class B { }"),
                (Path.Combine("Engines", "C.cs"), "namespace CrankLib.Engines; class C { }")
            )
        );

    [Fact]
    public void The_library_references_no_kernel() =>
        Assert.DoesNotContain(typeof(IHtml).Assembly.GetReferencedAssemblies(), name =>
            name.Name!.Contains("Interactive", StringComparison.Ordinal)
        );

    private static List<string> Breaches(params (string Path, string Code)[] files)
    {
        const string ImplicitUsings =
            "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;";
        var trees = files.Select(file => CSharpSyntaxTree.ParseText(file.Code, path: file.Path)).ToList();
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path).Split('.')[0]
                    is "System"
                        or "netstandard"
                        or "Plotly"
                        or "FSharp"
                        or "DynamicObj"
                        or "MathNet"
            );
        var compilation = CSharpCompilation.Create(
            "Library",
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            references.Select(path => MetadataReference.CreateFromFile(path))
        );
        return [.. trees.SelectMany(tree => BreachesIn(compilation.GetSemanticModel(tree))).Distinct()];
    }

    private static IEnumerable<string> BreachesIn(SemanticModel model)
    {
        var (file, nodes) = (model.SyntaxTree.FilePath, model.SyntaxTree.GetRoot().DescendantNodes().ToList());
        var folder = FolderOf(file);
        if (
            Rank(folder) < 0
            || nodes
                .OfType<BaseNamespaceDeclarationSyntax>()
                .Any(space => space.Name.ToString().Split('.').ElementAtOrDefault(1) != NamespaceOf(folder))
        )
        {
            yield return $"{file} is not in a known folder with a namespace of the same name.";
        }
        foreach (
            var symbol in nodes
                .OfType<SimpleNameSyntax>()
                .Select(name => model.GetSymbolInfo(name).Symbol)
                .OfType<ISymbol>()
                .Where(symbol => symbol is not INamespaceSymbol)
        )
        {
            var home =
                symbol.ContainingAssembly?.Name == "Plotly.NET" ? "Display"
                : symbol.Locations.FirstOrDefault()?.SourceTree is { } tree ? FolderOf(tree.FilePath)
                : folder;
            if (home != folder && Rank(home) >= Rank(folder))
            {
                yield return $"{file} uses {symbol.Name}, which belongs to {home}.";
            }
        }
    }

    private static string? NamespaceOf(string folder) =>
        folder switch
        {
            "" => null,
            "Solution" => "Display",
            _ => folder,
        };

    private static int Rank(string folder) => Array.FindIndex(Layers, row => row.Contains(folder));

    private static string FolderOf(string file) =>
        file.Split(Path.DirectorySeparatorChar) is [not "Text" and var folder, _, ..] ? folder : "";
}
