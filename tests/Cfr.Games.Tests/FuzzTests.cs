using System.Text.RegularExpressions;
using Cfr.Engine.Storage;
using Cfr.Games.Text;

namespace Cfr.Games.Tests;

/// <summary>Every damaged file gives finite figures or a refusal that names the file.</summary>
public sealed class FuzzTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("used_car.efg")]
    [InlineData("rock_pays_double.nfg")]
    [InlineData("kuhn3.game")]
    [InlineData("short_stacks.game")]
    [InlineData("river_bluff.toml")]
    [InlineData("turn_raked.toml")]
    [InlineData("battleship.toml")]
    [InlineData("sheriff.toml")]
    public void Games(string name) => Mutations.OfText(Regex.Replace(File.ReadAllText(Samples.GamePath(name)), "#.*\n", "")).ForAll(Mutations.Cases, bytes => Survives(name, () =>
    {
        Game game = GameFile.Read(SourceText.Decode(name, bytes));
        if (new SolvePlan(game).MemoryBytes > 5_000_000) return null;
        using Solver solver = Solves.Start(game);
        return solver.RunTo(2);
    }));

    [Theory]
    [InlineData("v1-kuhn.json")]
    [InlineData("v1-kuhn.csv")]
    public void Strategies(string name) => Mutations.OfText(File.ReadAllText(Samples.Fixture(name))).ForAll(Mutations.Cases, bytes =>
    {
        File.WriteAllBytes(folder[name], bytes);
        Survives(name, () => Solver.Score(Samples.Game("kuhn.game"), folder[name]));
    });

    [Fact]
    public void A_checkpoint_with_any_byte_changed_is_refused() => Mutations.OfBytes(File.ReadAllBytes(Samples.Fixture("v1-kuhn.ckpt"))).ForAll(Mutations.Cases, bytes =>
    {
        File.WriteAllBytes(folder["a.ckpt"], bytes);
        Assert.True(Assert.Throws<InputException>(() => Solver.Resume(Samples.Game("kuhn.game"), folder["a.ckpt"])).IsDamage);
    });

    [Fact]
    public void Checkpoint_headers_behind_a_sound_checksum()
    {
        Game game = Samples.Game("kuhn.game");
        using var sound = new MemoryStream(File.ReadAllBytes(Samples.Fixture("v1-kuhn.ckpt"))) { Position = 8 };
        var blocks = new BlockReader(sound, "");
        (byte[] header, byte[] tables) = (blocks.ReadBlock().ToArray(), blocks.ReadBlock().ToArray());
        Mutations.OfBytes(header).ForAll(Mutations.Cases, damaged =>
        {
            using (FileStream file = File.Create(folder["a.ckpt"]))
            {
                file.Write("CFRCKPT\n"u8);
                var writer = new BlockWriter(file);
                writer.Transfer(damaged);
                writer.EndBlock();
                writer.Transfer(tables);
                writer.EndFile();
            }
            Survives("a.ckpt", () => Solver.Score(game, folder["a.ckpt"]));
        });
    }

    private static void Survives(string name, Func<Report> read)
    {
        try
        {
            Task<Report> reading = Task.Run(read);
            Assert.True(((IAsyncResult)reading).AsyncWaitHandle.WaitOne(TimeSpan.FromMinutes(2)), "The reader hangs.");
            if (reading.GetAwaiter().GetResult() is { } report) Assert.All(report.Values.Concat(report.Gains), figure => Assert.True(double.IsFinite(figure)));
        }
        catch (InputException refusal)
        {
            Assert.Contains(name, refusal.Message);
        }
    }
}
