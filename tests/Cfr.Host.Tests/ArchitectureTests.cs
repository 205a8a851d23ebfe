using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cfr.Host.Tests;

/// <summary>Holds the source to the rules that docs/architecture.md gives.</summary>
public class ArchitectureTests
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly string Source = Path.Combine(Samples.Repository, "src");

    // A folder may use those that stand before it. The empty name stands for the files at the top of a project. A
    // folder that is not listed counts as part of the one that holds it.
    private static readonly Dictionary<string, string[]> Layers = new()
    {
        ["Cfr.Engine"] =
        [
            "", "Text", "Simd", "Threading", "Storage", "Minimizers", "Online", "Trees", "Forms", "Strategies",
            "SequenceForm", "PublicTree/Model", "PublicTree/Schedule", "PublicTree/Terminals", "PublicTree/Traversal",
            "PublicTree/Sharding", "PublicTree", "Sampling", "Solving",
        ],
        ["Cfr.Games"] =
            ["Text", "Cards", "Gambit", "Acpc", "Poker", "Poker/Holdem", "Pio", "Families", "", "Solutions", "Studies"],
        ["Cfr.Host"] = ["Settings", "Output", "Jobs", "Cluster", "Http", "Upi", "Cli", ""],
    };

    public static TheoryData<string> Projects { get; } = [.. Layers.Keys];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_folder_uses_only_those_before_it(string project)
    {
        SyntaxTree[] files = Parse(project);
        CSharpCompilation compilation = Compile(project, files);
        HashSet<(string User, string Used)> uses = [];
        foreach (SyntaxTree file in files)
        {
            foreach (string used in FilesUsedBy(file, compilation))
                uses.Add((file.FilePath, used));
        }

        // Few uses would mean that the names were not resolved, and that the test had checked nothing.
        Assert.True(uses.Count > files.Length);
        IEnumerable<string> wrongWay = uses
            .Where(use => LayerOf(project, use.Used) > LayerOf(project, use.User))
            .Select(use => $"{use.User} uses {use.Used}");
        Assert.True(!wrongWay.Any(), string.Join('\n', wrongWay));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Pointers_are_only_in_the_vector_code_and_the_kernels(string project)
    {
        static bool MayHavePointers(SyntaxTree file) => file.FilePath.StartsWith("Simd/", StringComparison.Ordinal)
            || Path.GetFileName(file.FilePath).Contains("Kernel");
        static bool IsUnsafe(SyntaxTree file) =>
            file.GetRoot(Cancellation).DescendantTokens().Any(token => token.IsKind(SyntaxKind.UnsafeKeyword));

        IEnumerable<SyntaxTree> others = Parse(project).Where(file => !MayHavePointers(file));
        Assert.Empty(others.Where(IsUnsafe).Select(file => file.FilePath));
    }

    [Theory]
    [InlineData(typeof(Solver))]
    [InlineData(typeof(GameFile))]
    public void The_program_sees_no_internals_of_a_library(Type ofLibrary)
    {
        var friends = ofLibrary.Assembly.GetCustomAttributes<InternalsVisibleToAttribute>();
        Assert.DoesNotContain("cfr", friends.Select(friend => friend.AssemblyName));
    }

    /// <summary>A project's own files, each with its path within the project.</summary>
    private static SyntaxTree[] Parse(string project)
    {
        string folder = Path.Combine(Source, project);
        List<SyntaxTree> files = [];
        foreach (string path in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
        {
            string name = Path.GetRelativePath(folder, path).Replace('\\', '/');
            if (name.Split('/')[0] is "bin" or "obj") continue;
            files.Add(CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: name, cancellationToken: Cancellation));
        }
        return [.. files];
    }

    /// <summary>Generated code is missing, so this has errors, but the names in it can be resolved.</summary>
    private static CSharpCompilation Compile(string project, SyntaxTree[] files)
    {
        string[] assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        return CSharpCompilation.Create(
            project,
            [.. files, CSharpSyntaxTree.ParseText(ImplicitUsings, cancellationToken: Cancellation)],
            assemblies.Select(path => MetadataReference.CreateFromFile(path)));
    }

    /// <summary>The files that declare the types and members which a file names.</summary>
    private static IEnumerable<string> FilesUsedBy(SyntaxTree file, CSharpCompilation compilation)
    {
        SemanticModel model = compilation.GetSemanticModel(file);
        foreach (SimpleNameSyntax name in file.GetRoot(Cancellation).DescendantNodes().OfType<SimpleNameSyntax>())
        {
            ISymbol symbol = model.GetSymbolInfo(name, Cancellation).Symbol;
            if (symbol is null or INamespaceSymbol) continue;
            foreach (SyntaxReference declaration in symbol.DeclaringSyntaxReferences)
                yield return declaration.SyntaxTree.FilePath;
        }
    }

    private static int LayerOf(string project, string file)
    {
        string folder = Path.GetDirectoryName(file).Replace('\\', '/');
        while (!Layers[project].Contains(folder))
        {
            Assert.True(folder.Contains('/'), $"Add the folder {folder} to the layers of {project}.");
            folder = folder[..folder.LastIndexOf('/')];
        }
        return Array.IndexOf(Layers[project], folder);
    }
}
