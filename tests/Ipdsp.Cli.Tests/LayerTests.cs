using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Ipdsp.Cli.Tests;

/// <summary>Which folders of the source refer to which, by the compiled code. Constants leave no trace in that.</summary>
public sealed partial class LayerTests
{
    public static TheoryData<string> Projects =>
        ["Core", "Solvers", "Experiments", "Reports", "Runner", "Pipeline", "Hosting", "Cli"];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_refer_to_each_other_in_a_circle(string project)
    {
        var references = References(project);
        Assert.NotEmpty(references);

        // What refers to nothing is in no circle, and nor is what only refers to that.
        while (references.RemoveAll(one => !references.Exists(next => next.From == one.To)) > 0)
        {
        }

        Assert.Empty(references);
    }

    [Fact]
    public void The_road_search_knows_production_only_by_its_seam_and_the_model_knows_no_format()
    {
        Assert.Equal(["Search/Days"], References("Solvers").Where(one => one.To == "Search/Days/Blocks").Select(one => one.From));
        Assert.Equal(["Basics"], References("Core").Where(one => one.From == "Model").Select(one => one.To));
    }

    private static List<(string From, string To)> References(string project)
    {
        var root = Repository.PathOf($"src/Ipdsp.{project}");
        var folders = (
            from file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            let folder = Path.GetRelativePath(root, Path.GetDirectoryName(file)!).Replace('\\', '/')
            where folder.Split('/')[0] is not ("bin" or "obj")
            let text = File.ReadAllText(file)
            from type in Declaration().Matches(text)
            select (Name: $"{Namespace().Match(text).Groups[1]}.{type.Groups[1]}", Folder: folder)).Distinct().ToDictionary();
        string? FolderOf(TypeReference type) =>
            type.DeclaringType is { } outer ? FolderOf(outer) : folders.GetValueOrDefault(type.FullName.Split('`')[0]);

        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"Ipdsp.{project}.dll"));
        return
        [
            .. module.GetTypes()
            .SelectMany(type => Named(type).SelectMany(Parts), (type, used) => (FolderOf(type), FolderOf(used)))
                .OfType<(string From, string To)>().Where(one => one is (not null, not null) && one.From != one.To).Distinct(),
        ];
    }

    private static IEnumerable<MemberReference?> Named(TypeDefinition type) =>
    [
        type.BaseType, .. type.Interfaces.Select(each => each.InterfaceType), .. type.Fields, .. type.Methods,
        .. type.Methods.SelectMany(method => method.Body?.Instructions ?? []).Select(step => step.Operand as MemberReference),
    ];

    private static IEnumerable<TypeReference> Parts(MemberReference? member) => member switch
    {
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
        TypeSpecification wrapped => Parts(wrapped.ElementType),
        GenericParameter or null => [],
        TypeReference type => [type],
        FieldReference field => [.. Parts(field.DeclaringType), .. Parts(field.FieldType)],
        MethodReference method =>
            [.. Parts(method.DeclaringType), .. Parts(method.ReturnType),
                .. method.Parameters.SelectMany(one => Parts(one.ParameterType))],
        _ => [],
    };

    [GeneratedRegex(@"^(?:public|internal)[\w ]* (?:class|struct|record|enum|interface) (?!struct)(\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^namespace ([\w.]+)", RegexOptions.Multiline)]
    private static partial Regex Namespace();
}
