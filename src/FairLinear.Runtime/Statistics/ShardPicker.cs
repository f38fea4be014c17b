using MathNet.Numerics.Distributions;

namespace FairLinear;

/// <summary>Puts people into shards at random, and a cluster's all into one.</summary>
internal sealed class ShardPicker(int shards, int seed)
{
    // Up to this many people are placed one by one, exactly as so many rows would be. More would take too long.
    private const long MostOneByOne = 10_000;

    private readonly Random _random = Resampling.Seeded(seed);
    private readonly (int Shard, long People)[] _places = new (int, long)[shards];

    /// <summary>Where one row's people go. It is valid until the next call, and some shards may get none.</summary>
    public ReadOnlySpan<(int Shard, long People)> Place(long people, ulong cluster)
    {
        if (cluster != ClusterIds.None || people <= 1)
        {
            _places[0] = (cluster == ClusterIds.None ? _random.Next(shards) : ShardOf(cluster), people);
            return _places.AsSpan(0, 1);
        }

        for (int k = 0; k < shards; k++)
            _places[k] = (k, 0);
        for (long left = people - SpreadMost(people); left > 0; left--)
            _places[_random.Next(shards)].People++;
        return _places;
    }

    /// <summary>Uniform from 0 to 1, and equal for the rows of a cluster. It says nothing of their shard.</summary>
    public double Lot(ulong cluster) =>
        cluster == ClusterIds.None ? _random.NextDouble() : Math.ScaleB(Mixed(cluster) >> 32, -32);

    /// <summary>Places a great many people by the multinomial's normal limit, and returns how many that was.</summary>
    private long SpreadMost(long people)
    {
        if (people <= MostOneByOne)
            return 0;
        long left = people;
        for (int k = 0; k < shards; k++)
        {
            double chance = 1.0 / (shards - k);
            double drawn = Normal.Sample(_random, left * chance, Math.Sqrt(left * chance * (1 - chance)));
            _places[k].People = Math.Clamp((long)Math.Round(drawn), 0, left);
            left -= _places[k].People;
        }

        return people - left;
    }

    private int ShardOf(ulong cluster) => (int)(Mixed(cluster) % (ulong)shards);

    /// <summary>SplitMix64's finaliser, so that keys that are alike fall apart.</summary>
    private ulong Mixed(ulong cluster)
    {
        ulong z = unchecked(cluster + ((ulong)seed * ShortText.Mixer));
        z = unchecked((z ^ (z >> 30)) * 0xBF58476D1CE4E5B9);
        z = unchecked((z ^ (z >> 27)) * 0x94D049BB133111EB);
        return z ^ (z >> 31);
    }
}
