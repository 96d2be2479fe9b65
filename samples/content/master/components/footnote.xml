<Component xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>Footnote</Title>
  <Content>
    <Footnote xmlns="urn:fernhill">
      <text>
        <p>Prices are for [PackSize]. Delivery is free from [FreeDelivery].</p>
      </text>
    </Footnote>
  </Content>
</Component>
