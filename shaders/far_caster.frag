// The heightfield in a shadow map. Only depth is kept.

void main()
{
}
