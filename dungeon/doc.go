// Package dungeon makes levels that can always be finished: rooms, corridors, loops, doors,
// keys, stairs and a goal, as tiles, as a graph and as a model.
//
// Four methods take the same arguments and return the same plain [Dungeon]:
//
//   - [Scatter] drops rooms at random and joins the largest along a spanning tree.
//   - [BSP] cuts the map into parts, each with a room.
//   - [Caves] grows caverns with a cellular automaton.
//   - [Drunkard] digs them by random walks.
//
// [Method.Generate] chooses among them by a value. All take options for levels, locks,
// corridor width, a mask to stay within, an entrance from outside and rooms of your own design:
//
//	d, err := dungeon.Scatter(rng, 64, 64, dungeon.WithLevels(3), dungeon.WithLocks(2))
//
// Every cell of floor can be reached, each key lies before its lock, and no way leads
// around a lock. [Dungeon.Validate] proves that by playing the level, also after you have
// edited it. A request that cannot fit is [ErrImpossible], and says what would.
//
// A dungeon leaves as text ([Dungeon.ASCII]), a map ([Dungeon.Picture]), a scene
// ([Dungeon.Model]), a Tiled map ([WriteTMX]) or JSON ([WriteJSON], [ReadJSON]).
package dungeon
