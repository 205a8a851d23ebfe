using Cfr.Engine.Minimizers;

namespace Cfr.Engine.Tests;

/// <summary>The weights with which rounds join the average on the public tree.</summary>
public class BlendTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(100)]
    public void Rounds_weigh_as_their_power_and_the_sum_stays_below_1(double gamma)
    {
        const int EarlierRound = 2000;
        const int LastRound = 3000;
        var rule = new Rule { Gamma = gamma };
        double sum = 0;
        double earlierWeight = 0;
        for (int t = 1; t <= LastRound; t++)
        {
            var blend = Blend.Of(rule, precision: 32, t);
            sum = (blend.Keep * sum) + blend.Add;
            earlierWeight = t == EarlierRound ? blend.Add : blend.Keep * earlierWeight;
            Assert.InRange(sum, 0.02, 1);
        }

        double ratio = earlierWeight / Blend.Of(rule, precision: 32, LastRound).Add;
        double expectedRatio = Math.Pow((double)EarlierRound / LastRound, gamma);
        Assert.Equal(1, ratio / expectedRatio, 1e-5);
    }

    [Fact]
    public void A_stride_takes_the_first_rounds_and_then_one_in_so_many()
    {
        var rule = new Rule { Stride = 2.5 };
        IEnumerable<int> samples = Enumerable.Range(1, 15).Where(t => Blend.Of(rule, precision: 32, t).Add > 0);
        Assert.Equal([1, 2, 3, 5, 8, 10, 13, 15], samples);
    }

    // The integral of t^γ gives the later half of the rounds the share 1 − 2^−(γ + 1).
    [Theory]
    [InlineData(0, 1)]
    [InlineData(2, 2.5)]
    public void A_long_solve_in_16_bits_takes_few_samples_that_keep_the_weights(double gamma, double stride)
    {
        const int Rounds = 200_000;
        var rule = new Rule { Gamma = gamma, Stride = stride };
        double sum = 0;
        double laterHalf = 0;
        int samples = 0;
        for (int t = 1; t <= Rounds; t++)
        {
            var blend = Blend.Of(rule, precision: 16, t);
            sum = (blend.Keep * sum) + blend.Add;
            if (t > Rounds / 2) laterHalf = (blend.Keep * laterHalf) + blend.Add;
            if (blend.Add > 0) samples++;
        }

        Assert.InRange(sum, 0.01, 2);
        Assert.InRange(samples, 1, Rounds / 10);
        Assert.Equal(1 - Math.Pow(2, -(gamma + 1)), laterHalf / sum, 0.005);
    }
}
