function solve({ k, label }) {
  console.log(k);
  if (k === 3) throw new Error("out of order");
  return { square: k * k, third: k / 3, point: [k, NaN], even: k % 2 === 0, note: `${label}\n"é"` };
}
