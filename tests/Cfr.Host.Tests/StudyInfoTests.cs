using System.Text.Json.Nodes;

namespace Cfr.Host.Tests;

public sealed class StudyInfoTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Info_gives_the_flops_of_a_study_and_the_size_of_the_largest()
    {
        folder.Write("flop.toml", Spots.Text("Js5h3d"));
        folder.Write("study.toml", Spots.Text("Ac8c2c, Js5h3d").Replace("board", "flops"));
        JsonNode flop = await Run.Json("info", folder["flop.toml"]);
        JsonNode study = await Run.Json("info", folder["study.toml"]);

        Assert.Null(flop["flops"]);
        Assert.Equal(2, (int)study["flops"]);
        Assert.Equal(flop["sequences"].ToJsonString(), study["sequences"].ToJsonString());
        Assert.Contains("a study of 2 flops", (await Run.Of("info", folder["study.toml"])).Out);
    }
}
