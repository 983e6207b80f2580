package network

// A list grows by blocks. Appending to one slice would copy a large inventory
// five times over, and leave the copies to the garbage collector.
type list[T any] struct {
	blocks [][]T
	len    int
}

const blockSize = 1 << 10

func (l *list[T]) add(item T) {
	if l.len%blockSize == 0 {
		l.blocks = append(l.blocks, make([]T, 0, blockSize))
	}
	last := &l.blocks[len(l.blocks)-1]
	*last = append(*last, item)
	l.len++
}

func (l *list[T]) at(i int32) *T { return &l.blocks[i/blockSize][i%blockSize] }

func (l *list[T]) all(yield func(*T) bool) {
	for _, block := range l.blocks {
		for i := range block {
			if !yield(&block[i]) {
				return
			}
		}
	}
}
